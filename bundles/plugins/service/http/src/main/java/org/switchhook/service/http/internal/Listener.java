package org.switchhook.service.http.internal;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.http.Visit;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.net.Listeners;
import org.switchhook.pem.TlsCredentials;

/** Jetty, with few threads, on one port that can be moved while it runs. */
final class Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
    /** A request blocks its thread, so each connection can have one. */
    private static final int MAX_THREADS = Connections.LIMIT + 16;

    private static final int MIN_THREADS = 2;

    static final int IDLE_MILLIS = 30_000;
    private static final int MILLIS_TO_STOP = 400;

    private final Server jetty;
    private final Listeners listeners;
    private final Connections connections;
    private @Nullable Port port;

    private record Port(InetSocketAddress address, HandedConnector connector, Cancellable share) {}

    Listener(Listeners listeners, Connections connections, Handler handler) {
        this.listeners = listeners;
        this.connections = connections;
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, MIN_THREADS, IDLE_MILLIS);
        threads.setName("switchhook-http");
        threads.setDaemon(true);
        threads.setMaxEvictCount(MAX_THREADS);
        threads.setReservedThreads(0);
        threads.setStopTimeout(MILLIS_TO_STOP);
        jetty = new Server(threads);
        ErrorHandler errors = new ErrorHandler();
        errors.setDefaultResponseMimeType(Visit.JSON);
        jetty.setErrorHandler(errors);

        jetty.setHandler(handler);
    }

    /** Listens as the settings say. If it cannot, it goes on as it was. */
    void listen(HttpSettings settings) throws IOException {
        HandedConnector next = connectorFor(settings);
        Port previous = port;
        // TCP lets no two addresses overlap, while on the same one the socket stays open.
        boolean moves = previous != null && !previous.address().equals(settings.address());
        try {
            LifeCycle.start(jetty);
            jetty.addConnector(next);
            LifeCycle.start(next);
            if (moves) {
                stopAccepting();
            }
            port = open(settings.address(), next);
        } catch (IOException | RuntimeException e) {
            remove(next);
            if (previous != null && moves) {
                reopen(previous);
            }
            throw new BindException(
                    "HTTP cannot listen on " + settings.address().getHostString() + " port "
                            + settings.address().getPort() + ": "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                            + "; set " + HttpSettings.PORT_VARIABLE + ", or port in etc/org.switchhook.http.cfg");
        }
        if (previous != null) {
            previous.share().cancel();
            remove(previous.connector());
        }
    }

    void stopAccepting() {
        if (port != null) {
            port.share().cancel();
        }
    }

    void close() {
        stopAccepting();
        LifeCycle.stop(jetty);
    }

    private Port open(InetSocketAddress address, HandedConnector connector) throws IOException {
        return new Port(address, connector, listeners.accept("http", address, connector::take));
    }

    private void remove(HandedConnector connector) {
        LifeCycle.stop(connector);
        jetty.removeConnector(connector);
    }

    private void reopen(Port previous) {
        try {
            port = open(previous.address(), previous.connector());
        } catch (IOException e) {
            LOG.error("HTTP cannot listen on its former port either: {}", e.toString());
        }
    }

    private HandedConnector connectorFor(HttpSettings settings) throws IOException {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        // The name of a recording may hold a percent sign; paths are decoded once, and checked after that.
        http.setUriCompliance(UriCompliance.DEFAULT.with("names", UriCompliance.Violation.AMBIGUOUS_PATH_ENCODING));
        SslContextFactory.Server tls = null;
        if (settings.tls().isPresent()) {
            tls = tlsFor(settings.tls().get());
            http.addCustomizer(new SecureRequestCustomizer(false));
        }
        HandedConnector next = new HandedConnector(
                jetty, connections, AbstractConnectionFactory.getFactories(tls, new HttpConnectionFactory(http)));

        next.setIdleTimeout(IDLE_MILLIS);
        return next;
    }

    private static SslContextFactory.Server tlsFor(HttpSettings.Tls files) throws IOException {
        List<Certificate> chain = TlsCredentials.certificates(files.certificate());
        SslContextFactory.Server tls = new SslContextFactory.Server();
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry(
                    "server",
                    TlsCredentials.key(files.key(), chain.get(0).getPublicKey()),
                    new char[0],
                    chain.toArray(Certificate[]::new));
            tls.setKeyStore(store);
            tls.setKeyStorePassword("");
        } catch (GeneralSecurityException e) {
            throw new IOException(files.certificate() + " cannot be used: " + e.getMessage(), e);
        }
        return tls;
    }
}
