using YamlDotNet.RepresentationModel;

namespace JetRecoil.Tests;

/// <summary>The files for Kubernetes and for batch systems. .ci/check-deploy also gives HTCondor's to condor_submit.</summary>
public sealed class DeployTests
{
    /// <summary>The "restricted" standard forbids much and demands four things. So no field may appear but these, which it allows.</summary>
    [Fact]
    public void The_pods_are_restricted_limited_and_probed_without_the_store()
    {
        var file = new YamlStream();
        file.Load(new StringReader(File.ReadAllText(Repository.PathOf("deploy/kubernetes.yaml"))));
        YamlNode[] pods =
        [
            .. from document in file.Documents
            where $"{document.RootNode["kind"]}" is "Deployment" or "StatefulSet"
            select document.RootNode["spec"]["template"]["spec"],
        ];
        static void HasOnly(YamlNode map, string fields) =>
            Assert.Empty(((YamlMappingNode)map).Children.Keys.Select(key => $"{key}").Except(fields.Split(' ')));

        Assert.Equal(3, pods.Length);
        foreach (YamlNode pod in pods)
        {
            YamlNode container = Assert.Single((YamlSequenceNode)pod["containers"]),
                shared = pod["securityContext"],
                own = container["securityContext"];
            HasOnly(pod, "securityContext enableServiceLinks containers volumes");
            HasOnly(
                container,
                "name image securityContext args env readinessProbe livenessProbe resources volumeMounts"
            );
            HasOnly(shared, "runAsNonRoot runAsUser fsGroup seccompProfile");
            HasOnly(own, "allowPrivilegeEscalation readOnlyRootFilesystem capabilities");
            HasOnly(own["capabilities"], "drop");
            Assert.DoesNotContain("hostPath", $"{pod}");
            Assert.Equal(
                "true RuntimeDefault false ALL",
                $"{shared["runAsNonRoot"]} {shared["seccompProfile"]["type"]} "
                    + $"{own["allowPrivilegeEscalation"]} {own["capabilities"]["drop"][0]}"
            );
            Assert.Matches("cpu.*memory", $"{container["resources"]["limits"]}");
            Assert.DoesNotMatch("health|ping", $"{container["livenessProbe"]}");
        }

        Assert.Matches(@"\nUSER [1-9]\d*\r?\n", File.ReadAllText(Repository.PathOf("deploy/Dockerfile")));
    }

    [Fact]
    public void The_HTCondor_file_demands_the_server_and_passes_the_proxy_on()
    {
        string file = File.ReadAllText(Repository.PathOf("deploy/worker.condor")).Replace("\\\n", "");

        Assert.Matches(@"\nif .*\n +error : Set JETRECOIL_SERVER", file);
        Assert.Matches(@"\ngetenv .*http_proxy, https_proxy.*no_proxy.*HTTPS_PROXY", file);
    }

    [Fact]
    public async Task A_Slurm_job_without_the_server_says_so_and_cancels_those_that_wait()
    {
        using var scratch = new Scratch { Variables = { ["SLURM_ARRAY_JOB_ID"] = "7" } };
        const string Script = "scancel() { echo cancelled \"$@\"; }; source \"$0\"";

        Child job = scratch.StartProgram(Needs.Program("bash"), "-c", Script, Repository.PathOf("deploy/worker.slurm"));

        Assert.Contains("Set JETRECOIL_SERVER", (await job.ExitsWithAsync(2)).Errors);
        Assert.Equal("cancelled --state=PENDING 7", job.Output);
    }
}
