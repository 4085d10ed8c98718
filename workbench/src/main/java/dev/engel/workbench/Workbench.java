package dev.engel.workbench;

import dev.engel.InputException;
import dev.engel.workbench.internal.Api;
import dev.engel.workbench.internal.Assets;
import dev.engel.workbench.internal.Guard;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.util.JavalinException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A local server for one folder of models. */
public final class Workbench implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int MAX_THREADS = 32;

    private final Guard guard = new Guard();
    private final Api api;
    private final Javalin server;

    private Workbench(Api api, int port) {
        this.api = api;
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.jetty.host = LOOPBACK;
            config.jetty.port = port;
            config.jetty.threadPool = new QueuedThreadPool(MAX_THREADS, 2);
            config.jetty.modifyHttpConfiguration(http -> http.setSendServerVersion(false));
            config.http.compressionStrategy = CompressionStrategy.NONE;
            config.routes.before(guard::check);
            config.routes.get("/", context -> Assets.page(context, guard.token()));
            config.routes.get("/{token}/{asset}", Assets::send);
            config.routes.post("/{token}/api/{call}", api::answer);
        });
    }

    /**
     * Starts to listen on the loopback address.
     *
     * @param model a model file, whose folder is served, or a folder
     * @param example a bundled example to open at first
     * @param port 0 for any that is free
     * @throws InputException if the port is taken
     */
    public static Workbench start(Path model, Optional<String> example, int port) {
        if (port < 0 || port > 0xFFFF) {
            throw new InputException("the port must be from 0 to 65535, not " + port + ".");
        }
        Workbench workbench = new Workbench(new Api(model, example), port);
        try {
            workbench.server.start();
        } catch (JavalinException taken) {
            workbench.close();
            throw new InputException(
                    "cannot listen on port " + port
                            + ", which another program may hold. Choose another, or 0 for any that is free.",
                    taken);
        }
        return workbench;
    }

    /** Whoever has it can use the workbench. */
    public URI address() {
        return URI.create("http://" + LOOPBACK + ":" + server.port() + "/?token=" + guard.token());
    }

    @Override
    public void close() {
        api.close();
        server.stop();
    }
}
