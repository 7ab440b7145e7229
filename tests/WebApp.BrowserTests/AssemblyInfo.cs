[assembly: Trait("Speed", "Slow")]
[assembly: AssemblyFixture(typeof(WebApp.BrowserTests.Chromium))]
