package io.querysmith.platform;

import io.querysmith.platform.process.ProcessState;
import io.querysmith.platform.process.ProcessStatus;
import java.net.URI;
import java.util.List;

/**
 * How to reach a running platform, and how its processes fare.
 *
 * @param kafka the broker's bootstrap address
 */
public record PlatformStatus(URI url, String apiKey, String kafka, List<ProcessStatus> processes) {

    public boolean allRunning() {
        return processes.stream().allMatch(process -> process.state() == ProcessState.RUNNING);
    }
}
