using ChatWeb.Extractor;
using ChatWeb.StaticFiles;

// Writes the PO template for a repository that has been built for Release. Arguments: its folder, and the file to write.
// xgettext cannot do this: it knows neither Razor nor which strings become a Phrase.
Directory.SetCurrentDirectory(args[0]);
var (sources, finder) = (Sources.Compile(), new StringFinder());
finder.Search(sources);
var inScript = ScriptStrings.All.Select((each, index) => new FoundString(null, each.Text, null, [], each.Path, index));

var problems = finder.Problems.Concat(BareText.In(sources)).Order().ToList();
problems.ForEach(Console.Error.WriteLine);
File.WriteAllText(args[1], PoTemplate.Write(finder.Found.Concat(inScript)));
return problems is [] ? 0 : 1;
