package org.switchhook.module.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.switchhook.api.server.Home;

class DriversTest {
    @ParameterizedTest
    @CsvSource({
        "'', 5, 35, 5",
        "?connectTimeout=20&socketTimeout=3, 20, 3, 20",
        "?loginTimeout=2&socketTimeout=0, 5, 0, 2"
    })
    void theTimeOutsOfAUrlOutrankOurs(String query, int connect, int socket, int login, @TempDir Path home)
            throws Exception {
        PGSimpleDataSource source = (PGSimpleDataSource)
                Drivers.open("shop", "jdbc:postgresql://db.invalid/shop" + query, new Home(home), 30);
        assertThat(List.of(source.getConnectTimeout(), source.getSocketTimeout(), (int)
                        Drivers.patienceOf(source).toSeconds()))
                .containsExactly(connect, socket, login);
    }
}
