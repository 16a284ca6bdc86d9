using System.Collections.Concurrent;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace ChatWeb.Rendering;

/// <summary>Razor Pages needs a data protection key ring, but nothing here uses it. This keeps it out of the user's home folder.</summary>
internal sealed class InMemoryKeyRepository : IXmlRepository
{
    private readonly ConcurrentQueue<XElement> keys = [];

    public IReadOnlyCollection<XElement> GetAllElements() => keys;

    public void StoreElement(XElement element, string friendlyName) => keys.Enqueue(element);
}
