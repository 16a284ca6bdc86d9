using ChatWeb.Extractor;
using ChatWeb.StaticFiles;

// Writes the PO template for the repository in the current folder, which must have been built for Release.
// xgettext cannot do this: it knows neither Razor nor which strings become a Phrase.
var finder = new StringFinder();
finder.Search(Sources.Compile());
var inScript = ScriptStrings.All.Select((each, index) => new FoundString(null, each.Text, null, [], each.Path, index));

foreach (var problem in finder.Problems.Order())
    Console.Error.WriteLine(problem);
File.WriteAllText(args[0], PoTemplate.Write(finder.Found.Concat(inScript)));
return finder.Problems.IsEmpty ? 0 : 1;
