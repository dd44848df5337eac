package org.switchhook.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive in an awkward folder that is mounted read-only, on a machine with no Maven and no network. */
class ArchiveIT {
    private static final String FOLDER = "/opt/mes téléphones (100%) #1/switch+hook";

    private static Sandbox machine;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws Exception {
        machine = new Sandbox(folder);
        machine.unpack(FOLDER);
        machine.shell("""
                        mount --bind -o ro "$1" "$1"
                        ln -s "$1/bin/switchhook" /usr/local/bin/switchhook
                        rm -f /usr/bin/mvn /usr/local/bin/mvn
                        """, FOLDER).output();
    }

    @AfterAll
    static void discard() throws Exception {
        if (machine != null) {
            machine.close();
        }
    }

    private static String switchhook(String arguments) {
        return machine.asNobody("SWITCHHOOK_HOME='/tmp/chez zoé' switchhook " + arguments)
                .output();
    }

    @Test
    void takesACallAsAnOrdinaryUserAndFindsItsFeaturesAndNativeLibraries() throws Exception {
        machine.asNobody("""
                        mkdir -p "$1/etc" && cd "$1"
                        printf '[device:line]\\ndriver=modem\\ntty=/dev/ptmx\\nscript=demo\\n' >etc/devices.conf
                        """, "/tmp/chez zoé").output();
        assertThat(switchhook("start")).startsWith("Switchhook ready");
        machine.call("demo");
        Await.until(
                "SQLite has the call's record",
                () -> switchhook("ctl record:list").contains("demo"));
        assertThat(switchhook("ctl 'codec:list | grep speex'"))
                .contains("speex")
                .doesNotContain("needs");
        String pid = machine.shell("head -1 '/tmp/chez zoé/cache/run/server.pid'")
                .output()
                .strip();
        assertThat(machine.shell("cat /proc/$1/maps", pid).output())
                .contains("libsqlitejdbc", "libjSerialComm", "libspeex");

        switchhook("ctl feature:install switchhook-cluster");
        assertThat(switchhook("ctl 'bundle:list -t 0 -s | grep service.cluster'"))
                .contains("Active");
        assertThat(switchhook("doctor")).contains("port 5060 of 127.0.0.1 is held by this home's server", "0 faults");
        switchhook("stop");
        assertThat(Files.readAllLines(machine.file("/tmp/chez zoé/log/switchhook.log")))
                .filteredOn(line -> !line.contains("/dev/ptmx"))
                .noneMatch(line -> line.matches(".*(WARN|ERROR|Exception).*"));
    }

    @Test
    void completesInBash() throws Exception {
        assertThat(machine.tab(
                        "bash",
                        "cd /opt/mes*/*; . share/bash-completion/completions/switchhook",
                        "switchhook doc",
                        "switchhook script run --ke",
                        "switchhook script check home/scripts/de"))
                .containsExactly(
                        "switchhook doctor",
                        "switchhook script run --keys",
                        "switchhook script check home/scripts/demo.scr");
    }

    @Test
    void completesInZsh() throws Exception {
        assertThat(machine.tab(
                        "zsh",
                        "cd /opt/mes*/*; fpath+=($PWD/share/zsh/site-functions); autoload compinit; compinit -uD",
                        "switchhook audio conv",
                        "switchhook start --ho",
                        "switchhook script check home/scripts/de"))
                .containsExactly(
                        "switchhook audio convert",
                        "switchhook start --home",
                        "switchhook script check home/scripts/demo.scr");
    }

    @Test
    void aFolderThatJavaCannotRunFromIsRefusedWithOneSentence() {
        Programs.Result result =
                machine.shell("mkdir /opt/a:b; cp -r \"$1/bin\" /opt/a:b; /opt/a:b/bin/switchhook run", FOLDER);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err().lines()).singleElement().asString().contains("a colon", "/opt/a:b");
    }
}
