using ChatWeb.Extractor;

// Writes the PO template for the repository in the current folder, which must have been built for Release.
// xgettext cannot do this: it knows neither Razor nor which strings become a Phrase.
var finder = new StringFinder();
finder.Search(Sources.Compile());

foreach (var problem in finder.Problems.Order())
    Console.Error.WriteLine(problem);
File.WriteAllText(args[0], PoTemplate.Write(finder.Found));
return finder.Problems.IsEmpty ? 0 : 1;
