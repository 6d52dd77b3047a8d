using NyaWeb.Tests.Support;

[assembly: OnlyMarkedTestsStartPrograms]
