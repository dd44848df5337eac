package org.switchhook.module.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteDataSource;
import org.switchhook.api.server.Home;
import org.switchhook.api.server.Server;

class DatabasesTest {
    @TempDir
    Path home;

    private final Databases databases = new Databases();
    private final ConcurrentMap<String, Object> shared = new ConcurrentHashMap<>();
    private final Server server = (Server) Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Server.class},
            (proxy, method, arguments) -> method.getName().equals("home") ? new Home(home) : shared);

    @Test
    void aServiceIsTakenWhenItAppearsAndMissedWhenItGoes() throws Exception {
        assertThat(urlOf("crm")).endsWith("crm.db");
        DataSource first = source("first");
        DataSource ranked = source("ranked");
        databases.add(first, Map.of("osgi.jndi.service.name", "jdbc/CRM"));
        assertThat(urlOf("crm")).endsWith("first");
        databases.add(ranked, Map.of("dataSourceName", "crm", "service.ranking", 5));
        assertThat(urlOf("crm")).endsWith("ranked");
        databases.add(ranked, Map.of("dataSourceName", "renamed"));
        assertThat(urlOf("crm")).endsWith("first");
        databases.remove(first);
        assertThatThrownBy(() -> urlOf("crm")).hasMessageContaining("no DataSource service");
    }

    @Test
    void aChangedAddressAppliesAtOnce() throws Exception {
        assertThat(urlOf("shop")).endsWith("shop.db");
        databases.configure(SqlKeys.FILE.read(Map.of("Shop.URL", "jdbc:sqlite:" + home.resolve("moved") + " ")));
        assertThat(urlOf("shop")).endsWith("moved");
        databases.configure(SqlKeys.FILE.read(Map.of("shop.url", "jdbc:other:x")));
        assertThatThrownBy(() -> urlOf("shop")).hasMessageContaining("shop.url must start with");
    }

    @AfterEach
    void close() {
        databases.close();
    }

    @Test
    void aTransactionOutlastsAChangeOfSettingsAndOneThatIsLeftOpenIsNotPassedOn() throws Exception {
        Pool.Lease first = connect("shop");
        run(first, "create table t (n)");
        run(first, "begin");
        run(first, "insert into t values (1)");
        databases.configure(SqlKeys.FILE.read(Map.of("timeout", "9s")));
        run(first, "commit");
        first.end(false, false);

        Pool.Lease second = connect("shop");
        run(second, "begin");
        run(second, "insert into t values (2)");
        second.end(true, false);
        Pool.Lease third = connect("shop");
        assertThat(run(third, "select n from t")).containsExactly("'1'");
        third.end(false, false);
    }

    @Test
    @Timeout(20)
    void theTimeOutStopsASlowQuery() throws Exception {
        Pool.Lease lease = connect("shop");
        assertThatThrownBy(() -> run(
                        lease, "with recursive c(n) as (select 1 union all select n + 1 from c) select max(n) from c"))
                .hasMessageContaining("interrupted");
        lease.end(false, false);
    }

    @Test
    void aNameCannotLeaveTheFolder() {
        assertThatThrownBy(() -> urlOf("../x")).isInstanceOf(SQLException.class);
    }

    private DataSource source(String file) {
        SQLiteDataSource source = new SQLiteDataSource();
        source.setUrl("jdbc:sqlite:" + home.resolve(file));
        return source;
    }

    private String urlOf(String database) throws Exception {
        Pool.Lease lease = connect(database);
        try {
            return lease.connection().getMetaData().getURL();
        } finally {
            lease.end(false, false);
        }
    }

    private Pool.Lease connect(String database) throws Exception {
        return databases.connect(new Login(database, "", ""), server, false);
    }

    private static List<String> run(Pool.Lease lease, String text) throws SQLException {
        return new Query(text, List.of(), 10).run(lease.connection(), 1).rows();
    }
}
