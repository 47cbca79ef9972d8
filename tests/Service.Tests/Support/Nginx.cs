using System.Net;
using System.Net.NetworkInformation;

namespace JetRecoil.Tests;

/// <summary>A real nginx on loopback, with deploy/nginx.conf, before a gateway. Clients trust it by the scratch folder's root.pem.</summary>
internal sealed class Nginx(Scratch scratch, Api gateway)
{
    private readonly string program = Needs.Program("nginx");
    private readonly int port = Ports.Next();
    private Child? process;

    public string Url => $"https://127.0.0.1:{port}/jetrecoil";

    /// <summary>Starts it, or starts it again.</summary>
    /// <param name="edits">Texts of the file, each with what replaces it.</param>
    public async Task StartAsync(params (string Old, string New)[] edits)
    {
        string site = File.ReadAllText(Repository.PathOf("deploy/nginx.conf"));
        (string, string)[] places =
        [
            ("listen 443", $"listen 127.0.0.1:{port}"),
            ("/etc/ssl/jetrecoil", scratch[""]),
            ("http://127.0.0.1:8080", gateway.Url),
        ];
        foreach ((string old, string replacement) in edits.Concat(places))
        {
            Assert.Contains(old, site);
            site = site.Replace(old, replacement);
        }

        string[] buffers = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        string main = $$"""
            daemon off; master_process off; pid nginx.pid; error_log stderr;
            events {}
            http {
            access_log off; {{string.Concat(buffers.Select(name => $"{name}_temp_path {name};"))}}
            {{site}}
            }
            """;
        process?.Kill();
        Issued.Make("127.0.0.1", Issued.Intermediate).WriteTo(scratch);
        process = scratch.StartProgram(program, "-p", scratch[""], "-c", scratch.Write("nginx.conf", main));
        await Wait.UntilAsync(() => Listens() || process.HasExited, () => "nginx");
        Assert.False(process.HasExited, process.Errors);
    }

    private bool Listens() =>
        IPGlobalProperties.GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Contains(new IPEndPoint(IPAddress.Loopback, port));
}
