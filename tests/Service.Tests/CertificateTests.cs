using JetRecoil.Cli;
using Microsoft.AspNetCore.Builder;

namespace JetRecoil.Tests;

/// <summary>What is wrong with a certificate is named: to the gateway's clients, by the gateway, and to the silos of a Redis.</summary>
public sealed class CertificateTests
{
    private const string Host = "127.0.0.1";

    [Theory]
    [InlineData(Host, -5, "root", "Its certificate expired on 20")]
    [InlineData(Host, 5, "root", "Its certificate is not yet valid")]
    [InlineData("other.invalid", 0, "root", "is for other.invalid, and not for the host name 127.0.0.1")]
    [InlineData(Host, 0, "intermediate", "an intermediate certificate, 'Test intermediate', and not the root")]
    [InlineData(Host, 0, "own", "holds the server's own certificate")]
    [InlineData(Host, 0, "another", "comes from 'Test root', and the file in --ca-certificate does not vouch")]
    [InlineData(Host, 0, "none", "To trust it, give --ca-certificate")]
    public async Task A_client_names_the_flaw(string host, int days, string trusted, string flaw)
    {
        var own = Issued.Make(host, Issued.Intermediate, days);
        Issued? authority = trusted switch
        {
            "root" => Issued.Root,
            "intermediate" => Issued.Intermediate,
            "own" => own,
            "another" => Issued.Make("Another root", null, isAuthority: true),
            _ => null,
        };

        string message = (await Assert.ThrowsAsync<BadInputException>(() => CallAsync(own, authority))).Message;

        Assert.Contains(flaw, message);
        Assert.Equal(trusted != "root", message.Contains("--ca-certificate"));
    }

    [Fact]
    public async Task A_sound_chain_is_taken_and_an_expired_issuer_is_named()
    {
        await CallAsync(Issued.Make(Host, Issued.Intermediate), Issued.Root);
        var own = Issued.Make(Host, Issued.Make("Old", Issued.Root, days: -5, isAuthority: true));

        Exception error = await Assert.ThrowsAsync<BadInputException>(() => CallAsync(own, Issued.Root));

        Assert.Contains("its issuer 'Old' expired", error.Message);
    }

    [Fact]
    [Long]
    public async Task A_gateway_warns_of_its_own_certificate_and_starts()
    {
        using var scratch = new Scratch();
        Issued.Make("other.invalid", Issued.Intermediate, days: -5).WriteTo(scratch);

        Child gateway = scratch.Start(
            ["serve", "--urls", $"https://{Host}:0", "--certificate", "cert.pem", "--certificate-key", "key.pem"]
        );

        await gateway.SaysAsync("Application started");
        Assert.Matches("WRN .*expired on", gateway.Errors);
        Assert.Matches("WRN .*is for other.invalid, and not for the host name 127.0.0.1", gateway.Errors);
    }

    [Fact]
    [Long]
    public async Task Silos_use_a_Redis_with_a_private_authority_and_tell_its_certificate_from_its_password()
    {
        using var cluster = new Cluster { Tls = true };
        Scratch scratch = cluster.Scratch;
        Issued.Make(Host, Issued.Intermediate).WriteTo(scratch);
        await cluster.StartRedisAsync();
        async Task<string> RefusedAsync(Child silo) => (await silo.ExitsWithAsync(1)).Errors;

        string untrusted = await RefusedAsync(cluster.StartGateway());
        string middle = scratch.Write("middle.pem", Issued.Intermediate.Certificate.ExportCertificatePem());
        string intermediate = await RefusedAsync(cluster.StartWorker("--redis-ca-certificate", middle));
        await cluster.StartGatewayAsync(0, "--redis-ca-certificate", "root.pem");
        scratch.Variables["JETRECOIL_REDIS_CA_CERTIFICATE"] = "root.pem";
        await cluster.StartWorkerAsync();
        await cluster.Api.HasUndisturbedBytesAsync(await cluster.Api.SubmitAsync(RestTests.Tiny), RestTests.Tiny);
        scratch.Variables["JETRECOIL_REDIS_PASSWORD"] = "wrong";

        Assert.Contains("the password is wrong", await RefusedAsync(cluster.StartWorker()));
        Assert.Matches("Its certificate comes from 'Test root'.*give --redis-ca-certificate", untrusted);
        Assert.Contains("--redis-ca-certificate holds an intermediate", intermediate);
    }

    private static async Task CallAsync(Issued own, Issued? authority)
    {
        await using WebApplication server = await StandInServer.StartAsync(_ => Task.CompletedTask, own);
        using var gateway = new GatewayConnection(
            server.Urls.Single(),
            authorities: authority is null ? null : [authority.Certificate]
        );
        await new GatewayClient(gateway).CheckHealthAsync();
    }
}
