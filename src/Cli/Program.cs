using System.Text;
using JetRecoil.Cli;

AddressSpace.FitIn();
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var root = new RootCommand("A parton shower with jet recoils, and the tests of its logarithmic accuracy.")
{
    RunCommand.Create(),
    ShowCommand.Create(),
    MergeCommand.Create(),
    CompareCommand.Create(),
    SpecCommands.Init(),
    SpecCommands.Validate(),
    SpecCommands.Schema(),
    EventsCommand.Create(),
    ServeCommand.Create(),
    WorkerCommand.Create(),
    ClientCommands.Submit(),
    ClientCommands.List(),
    ClientCommands.Status(),
    ClientCommands.Fetch(),
    ClientCommands.Cancel(),
    ClientCommands.Extend(),
    DeleteCommand.Create(),
    ClientCommands.Health(),
    PluginHostCommand.Create(),
};

// '@' is an ordinary character in a file name, not the mark of a response file.
ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
return await ExitStatus.OfAsync(parsed);
