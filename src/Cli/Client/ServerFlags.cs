namespace JetRecoil.Cli;

/// <summary>The flags by which a command finds and trusts a gateway.</summary>
internal sealed class ServerFlags
{
    public const string ServerVariable = "JETRECOIL_SERVER";
    public const string AuthorityFlag = "--ca-certificate";

    private const string AuthorityVariable = "JETRECOIL_CA_CERTIFICATE";

    private readonly Option<string> server = new("--server") { HelpName = "URL" };
    private readonly Option<string> authority = new(AuthorityFlag)
    {
        Description = $"A PEM file to trust for https, such as the gateway's own; by default {AuthorityVariable}.",
        HelpName = "FILE",
    };

    public ServerFlags(Command command, string description)
    {
        server.Description = description;
        command.Add(server);
        command.Add(authority);
    }

    public bool AreGiven(ParseResult parsed) => (parsed.GetValue(server) ?? parsed.GetValue(authority)) is not null;

    public string? Url(ParseResult parsed) => parsed.GetValue(server) ?? Secrets.Variable(ServerVariable);

    public GatewayConnection Connect(ParseResult parsed, string tokenVariable) =>
        new(
            Url(parsed) ?? ServeCommand.DefaultUrl,
            Secrets.Token(tokenVariable),
            (parsed.GetValue(authority) ?? Secrets.Variable(AuthorityVariable)) is { } file
                ? Certificates.Authorities(AuthorityFlag, file)
                : null
        );
}
