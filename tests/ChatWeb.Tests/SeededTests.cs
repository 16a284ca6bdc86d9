using CsCheck;

namespace ChatWeb.Tests;

public class SeededTests
{
    [Fact]
    public void A_property_meets_the_same_cases_each_time()
    {
        int[] cases = [.. Gen.Int.Uniform.Cases(50)];

        Assert.Equal(cases, Gen.Int.Uniform.Cases(50));
        Assert.Distinct(cases);
    }
}
