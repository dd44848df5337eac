package org.switchhook.service.webclient.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.client.Destination;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.HttpProxy;
import org.eclipse.jetty.client.Origin;
import org.eclipse.jetty.client.ProxyAuthenticationProtocolHandler;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.client.WWWAuthenticationProtocolHandler;
import org.eclipse.jetty.http.HttpCookieStore;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpScheme;
import org.eclipse.jetty.util.Promise;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import org.eclipse.jetty.websocket.core.WebSocketComponents;
import org.eclipse.jetty.websocket.core.client.WebSocketCoreClient;

/** Jetty's client with our limits. It connects only to addresses that a request's {@link Route} has checked. */
@SuppressWarnings("try") // Jetty's close() throws Exception.
final class Connections extends HttpClient {
    private static final int MOST = 20_000;
    private static final int MOST_THREADS = 32;
    private static final int LONGEST_REQUEST_HEAD = 256 << 10;
    private static final int LONGEST_RESPONSE_HEAD = 64 << 10;
    private static final int MILLIS_FOR_IDLE_THREADS = 10_000;
    private static final int IDLE_MILLIS = 30_000;

    /** Long enough for TCP's third SYN, and short enough to leave time for the host's next address. */
    private static final int CONNECT_MILLIS = 4000;

    private static final Pattern PROXY = Pattern.compile("http://([\\p{Alnum}.-]+|\\[[\\p{XDigit}:.]+]):(\\d{1,5})/?");

    /** Finds the addresses of a host. May block. */
    interface Resolver {
        InetAddress[] addressesOf(String host) throws UnknownHostException;
    }

    final WebSocketCoreClient sockets;
    private final Resolver resolver;
    private final Set<String> proxies = new HashSet<>(Set.of(""));

    private Connections(Resolver resolver, Executor lookups) {
        this.resolver = resolver;
        QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, 2);
        threads.setName("switchhook-web");
        threads.setDaemon(true);
        threads.setIdleTimeout(MILLIS_FOR_IDLE_THREADS);
        threads.setMaxEvictCount(MOST_THREADS);
        setExecutor(threads);
        setScheduler(new ScheduledExecutorScheduler("switchhook-web-timer", true));
        setSocketAddressResolver(
                (host, port, context, found) -> lookups.execute(() -> lookUp(host, port, context, found)));
        setUserAgentField(new HttpField(HttpHeader.USER_AGENT, "Switchhook"));
        setHttpCookieStore(new HttpCookieStore.Empty());
        setFollowRedirects(false);
        setMaxDestinations(MOST);
        setMaxConnectionsPerDestination(MOST);
        setMaxRequestsQueuedPerDestination(MOST);
        setMaxRequestHeadersSize(LONGEST_REQUEST_HEAD);
        setMaxResponseHeadersSize(LONGEST_RESPONSE_HEAD);
        setConnectTimeout(CONNECT_MILLIS);
        setIdleTimeout(IDLE_MILLIS);
        setDestinationIdleTimeout(IDLE_MILLIS);
        sockets = new WebSocketCoreClient(
                this, new WebSocketComponents(null, null, getByteBufferPool(), null, null, threads));
    }

    static Connections started(Resolver resolver, Executor lookups) {
        Connections connections = new Connections(resolver, lookups);
        LifeCycle.start(connections.sockets);
        // A 401 or a 407 is an answer like any other, and a body is taken as it is sent.
        connections.getProtocolHandlers().remove(WWWAuthenticationProtocolHandler.NAME);
        connections.getProtocolHandlers().remove(ProxyAuthenticationProtocolHandler.NAME);
        connections.getContentDecoderFactories().clear();
        return connections;
    }

    void shutDown() {
        LifeCycle.stop(sockets);
    }

    @Override
    public Origin createOrigin(Request request, Origin.Protocol protocol) {
        if (request.getTag() instanceof Route route) {
            addProxy(route.proxy());
            request.host(route.host());
            if (request.getIdleTimeout() <= 0) {
                // It has its own time limit, however long the host is silent.
                request.idleTimeout(0, TimeUnit.SECONDS);
            }
        }
        return super.createOrigin(request, protocol);
    }

    private synchronized void addProxy(String url) {
        if (proxies.contains(url)) {
            return;
        }
        Matcher parts = PROXY.matcher(url);
        if (!parts.matches()) {
            throw new IllegalArgumentException("the proxy must be given as http://HOST:PORT");
        }
        getProxyConfiguration().addProxy(new HttpProxy(parts.group(1), Integer.parseInt(parts.group(2))) {
            @Override
            public boolean matches(Origin origin) {
                return origin.getTag() instanceof Route route && route.proxy().equals(url);
            }

            /** RFC 6455, 4.1. */
            @Override
            public boolean requiresTunnel(Origin origin) {
                return HttpScheme.WS.is(origin.getScheme()) || super.requiresTunnel(origin);
            }
        });
        proxies.add(url);
    }

    private void lookUp(String host, int port, Map<String, Object> context, Promise<List<InetSocketAddress>> found) {
        try {
            Destination destination = (Destination) requireNonNull(context.get(Destination.CONTEXT_KEY));
            Route route = (Route) destination.getOrigin().getTag();
            List<InetAddress> addresses = List.of(resolver.addressesOf(host));
            route.rule().check(route.proxy().isEmpty() ? addresses : behindProxy(route.host(), addresses));
            found.succeeded(addresses.stream()
                    .map(address -> new InetSocketAddress(address, port))
                    .toList());
        } catch (UnknownHostException e) {
            found.failed(new IOException("the host " + host + " is unknown", e));
        } catch (IOException | RuntimeException e) {
            found.failed(e);
        }
    }

    /** A name that only the proxy can look up is left to the proxy's rules. */
    private List<InetAddress> behindProxy(String host, List<InetAddress> proxy) {
        try {
            return List.of(resolver.addressesOf(host));
        } catch (UnknownHostException e) {
            return proxy;
        }
    }
}
