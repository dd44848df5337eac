package org.switchhook.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.cluster.Replica.Stamped;

class KeyReplicaTest {
    @TempDir
    Path home;

    private KeyReplica open() throws IOException {
        KeyReplica keys = new KeyReplica(home.resolve("keys.properties"), () -> false, () -> 0);
        keys.load();
        return keys;
    }

    @Test
    void whatWasStoredComesBackAndOutranksAnInitialValue() throws IOException {
        KeyReplica keys = open();
        keys.update("shop.visits", old -> old + "1");
        keys.write();
        KeyReplica reopened = open();
        assertThat(reopened.initialize("shop.visits", "0")).isFalse();
        assertThat(reopened.get("shop.visits").map(Stamped::value)).contains("1");
    }

    @Test
    void changesShareOneWriteAndAFailedWriteIsAskedForAgain() throws IOException {
        KeyReplica keys = open();
        assertThat(keys.update("a", old -> "1")).isTrue();
        assertThat(keys.update("b", old -> "2")).isFalse();
        keys.writeFailed();
        assertThat(keys.update("c", old -> "3")).isTrue();
    }

    @Test
    void theLaterStampWins() throws IOException {
        KeyReplica keys = open();
        assertThat(keys.merge("a", new Stamped("new", 20))).isTrue();
        assertThat(keys.merge("a", new Stamped("old", 10))).isFalse();
        assertThat(keys.get("a")).contains(new Stamped("new", 20));
    }
}
