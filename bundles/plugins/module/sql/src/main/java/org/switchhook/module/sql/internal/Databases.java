package org.switchhook.module.sql.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.sql.DataSource;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.server.Server;
import org.switchhook.config.SettingValues;
import org.switchhook.text.Numbers;
import org.switchhook.text.Strings;

/** Finds a database by name: a service first, then the configuration, then an SQLite file of that name. */
final class Databases {
    /** The names that a service has had since the server started. They never fall back to an empty SQLite file. */
    private static final String SERVED_NAMES = "org.switchhook.module.sql.v1";

    private static final List<String> NAME_PROPERTIES = List.of("dataSourceName", "osgi.jndi.service.name");

    private static final int STATEMENTS_AT_ONCE = 16;
    private static final int MOST_WAITING = 10_000;
    private static final int SECONDS_TO_CONNECT = 10;

    private interface Connector {
        Pool.Lease connect() throws SQLException;
    }

    private record Service(DataSource source, List<String> names, long ranking) {}

    private final List<Service> services = new ArrayList<>();
    private final Map<Login, Pool> pools = new HashMap<>();
    private volatile SettingValues settings = SqlKeys.FILE.defaults();

    void configure(SettingValues changed) {
        replaceSettings(changed).forEach(Pool::release);
    }

    void close() {
        configure(SqlKeys.FILE.defaults());
    }

    synchronized void add(DataSource source, Map<String, Object> properties) {
        remove(source);
        List<String> names = NAME_PROPERTIES.stream()
                .map(properties::get)
                .filter(Objects::nonNull)
                .map(name -> Strings.lower(name.toString()).replaceFirst("^jdbc/", ""))
                .toList();
        services.add(0, new Service(source, names, Numbers.integer(String.valueOf(properties.get("service.ranking")))));
    }

    synchronized void remove(DataSource source) {
        services.removeIf(service -> service.source().equals(source));
    }

    /** A statement may wait for its turn about as long as it may run. */
    Lane laneOf(Login login) {
        return new Lane(
                "sql-" + login.database(),
                STATEMENTS_AT_ONCE,
                MOST_WAITING,
                Duration.ofSeconds(2L * timeoutSeconds() + SECONDS_TO_CONNECT));
    }

    int timeoutSeconds() {
        return (int) settings.get(SqlKeys.TIMEOUT).toSeconds();
    }

    /** Blocks, but holds up no other database. */
    Pool.Lease connect(Login login, Server server, boolean createsNothing) throws SQLException, IOException {
        return find(login, server, createsNothing).connect();
    }

    private Pool.Lease take(Login login, Pool pool) throws SQLException {
        try {
            return pool.take();
        } catch (SQLException e) {
            // A pool that has once worked retries until its time-out, and a new one says at once what is wrong.
            if (forget(login, pool)) {
                pool.release();
            }
            throw e;
        }
    }

    private synchronized boolean forget(Login login, Pool pool) {
        return pools.remove(login, pool);
    }

    private synchronized Connector find(Login login, Server server, boolean createsNothing)
            throws SQLException, IOException {
        String name = login.database();
        Optional<Service> service = services.stream()
                .filter(found -> found.names().contains(name))
                .max(Comparator.comparingLong(Service::ranking));
        if (service.isPresent()) {
            server.shared(SERVED_NAMES).put(name, true);
            return () -> Pool.Lease.direct(service.get().source(), login, "");
        }
        String url = settings.get(SqlKeys.URL, name);
        if (url.equals("service")
                || (url.isEmpty() && server.shared(SERVED_NAMES).containsKey(name))) {
            throw new SQLException("no DataSource service is named '" + name + "'");
        }
        Pool pool = pools.get(login);
        if (pool == null && url.isEmpty() && createsNothing && Files.notExists(Drivers.file(name, server.home()))) {
            // A mistyped name must not leave an empty database behind.
            DataSource empty = Drivers.open(name, "jdbc:sqlite::memory:", server.home(), timeoutSeconds());
            return () -> Pool.Lease.direct(
                    empty, login, "; there is no database " + name + ".db, which the first 'create' would make");
        }
        if (pool == null) {
            Login configured = login.user().isEmpty()
                    ? new Login(name, settings.get(SqlKeys.USER, name), settings.get(SqlKeys.PASSWORD, name))
                    : login;
            pool = new Pool(Drivers.open(name, url, server.home(), timeoutSeconds()), configured);
            pools.put(login, pool);
        }
        Pool held = pool.hold();
        return () -> take(login, held);
    }

    private synchronized List<Pool> replaceSettings(SettingValues changed) {
        List<Pool> outdated = List.copyOf(pools.values());
        pools.clear();
        settings = changed;
        return outdated;
    }
}
