package io.querysmith.platform.supervisor;

import io.querysmith.platform.Installation;
import io.querysmith.platform.cache.CacheFile;
import io.querysmith.platform.cache.CachedProgram;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.process.Program;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The caches from which a platform's JVMs start.  */
final class StartCaches {
    private static final System.Logger LOG = System.getLogger(StartCaches.class.getName());

    private final boolean wanted = !"false".equals(System.getenv("QUERYSMITH_AOT_CACHE"));
    private final List<CachedProgram> programs = new ArrayList<>();
    private final Thread filler = Thread.ofVirtual().name("caches").unstarted(this::fillEach);
    private final Home home;
    private final Path folder;

    StartCaches(Home home, Installation installation) {
        this.home = home;
        this.folder = installation.startCaches(home);
    }

    Program cached(Program program, Path jars) throws IOException {
        if (!wanted) {
            return program;
        }
        programs.add(new CachedProgram(program, CacheFile.of(program.name(), jars, folder), home.live()));
        return programs.getLast();
    }

    /** In the background, and one at a time. What a stop cuts short is made after the next start. */
    void fillMissing() {
        filler.start();
    }

    void stop() throws InterruptedException {
        filler.interrupt();
        filler.join();
    }

    private void fillEach() {
        for (CachedProgram program : programs) {
            try {
                program.fillCache();
            } catch (IOException e) {
                LOG.log(Level.WARNING, "{0} will start without a cache: {1}", program.name(), e);
            } catch (InterruptedException _) {
                return;
            }
        }
        LOG.log(Level.INFO, "No cache is left to make");
    }
}
