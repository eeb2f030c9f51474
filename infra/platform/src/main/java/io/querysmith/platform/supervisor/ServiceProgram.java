package io.querysmith.platform.supervisor;

import io.querysmith.platform.Service;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.process.JavaCommand;
import io.querysmith.platform.process.Ports;
import io.querysmith.platform.process.Program;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Map;

/** One Quarkus service, with the variables that wire it to the rest of the platform. */
record ServiceProgram(Service service, Home home, int port, Map<String, String> wiring) implements Program {

    private static final int PROBE_TIMEOUT_MILLIS = 10_000;

    static URI url(int port) {
        return URI.create("http://" + Ports.HOST + ":" + port);
    }

    @Override
    public String name() {
        return service.folder();
    }

    @Override
    public ProcessBuilder prepare() {
        ProcessBuilder builder = JavaCommand.of(
                home,
                service.jvmFlags(),
                "-jar",
                new Snapshot(home).jar(service).toString());
        Map<String, String> environment = builder.environment();
        service.defaultEnvironment().forEach(environment::putIfAbsent);
        environment.putAll(wiring);
        environment.put("QUARKUS_HTTP_HOST", Ports.HOST);
        environment.put("QUARKUS_HTTP_PORT", Integer.toString(port));
        environment.put("QUERYSMITH_HOME", home.root().toString());
        return builder;
    }

    @Override
    public boolean isReady(Process process) {
        try {
            var probe = (HttpURLConnection)
                    url(port).resolve("/q/health/ready").toURL().openConnection(Proxy.NO_PROXY);
            probe.setConnectTimeout(PROBE_TIMEOUT_MILLIS);
            probe.setReadTimeout(PROBE_TIMEOUT_MILLIS);
            int status = probe.getResponseCode();
            probe.disconnect();
            return status == HttpURLConnection.HTTP_OK;
        } catch (IOException notListeningYet) {
            return false;
        }
    }
}
