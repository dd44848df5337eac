package org.switchhook.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.device.DeviceConfiguration;

class DeviceFilesTest {
    private static final String FILE =
            "# Gr\u00fc\u00dfe\n[server:tcp4]\nport=1073\n\n; a stick\n[device:Stick]\ndriver=ambe3k\ntty=/dev/a=b\n";

    @TempDir
    Path etc;

    @Test
    void filesAsPeopleSaveThemReadAlike() throws IOException {
        DeviceConfiguration clean = read(FILE.getBytes(UTF_8));
        assertThat(clean.all("device"))
                .containsExactly(new DeviceConfiguration.Section(
                        "device", "Stick", Map.of("driver", "ambe3k", "tty", "/dev/a=b"), "etc/codecserver.conf:6"));

        for (byte[] variant : List.of(
                ("\uFEFF" + FILE.replace("\n", "\r\n")).getBytes(UTF_8),
                FILE.getBytes(UTF_16),
                FILE.replace("1073", "1073  ; usual")
                        .replace("ambe3k", "\"ambe3k\" # quoted")
                        .getBytes(UTF_8),
                FILE.getBytes(ISO_8859_1),
                FILE.replace("[server:tcp4]", " [ Server : TCP4 ] ")
                        .replace("port=", "\tPort = ")
                        .replace("\n", " \n")
                        .getBytes(UTF_8))) {
            assertThat(read(variant)).isEqualTo(clean);
        }
    }

    @Test
    void laterKeysSectionsAndFilesWinAndDevicesAreSorted() throws IOException {
        Files.writeString(etc.resolve("devices.conf"), "[device:c]\ntype=Modem\n");
        List<DeviceConfiguration.Section> devices =
                read("[device:c]\ndriver=x\n[device:b]\nold=1\n[device:a]\n[device:b]\nk=1\nk=2\n".getBytes(UTF_8))
                        .all("device");

        assertThat(devices).extracting(DeviceConfiguration.Section::name).containsExactly("a", "b", "c");
        assertThat(devices.get(1).values()).isEqualTo(Map.of("k", "2"));
        assertThat(devices.get(2).driver()).isEqualTo("modem");
    }

    @Test
    void badLinesAreNamedAndDoNotReachTheSectionBefore() throws IOException {
        DeviceConfiguration read = read("early=1\n[device:a]\ntty /dev/x\n[devise:b]\ntty=/dev/b\n".getBytes(UTF_8));

        assertThat(read.faults())
                .extracting(fault -> fault.replaceFirst(": .*", ""))
                .containsExactly("etc/codecserver.conf:1", "etc/codecserver.conf:3", "etc/codecserver.conf:4");
        assertThat(read.sections())
                .singleElement()
                .satisfies(section -> assertThat(section.values()).isEmpty());
    }

    @Test
    void aValueInALegacyCodePageAndAHugeFileAreRefused() {
        assertThatThrownBy(() -> read("[device:a]\ntty=/dev/\u00fc\n".getBytes(ISO_8859_1)))
                .hasMessageContainingAll("codecserver.conf:2", "UTF-8");
        assertThatThrownBy(() -> read("#\n".repeat(200_000).getBytes(UTF_8))).hasMessageContaining("larger than");
    }

    @Test
    void aKeyThatItsDriverDoesNotKnowIsReported() throws IOException {
        Schema modem = DeviceFiles.device("modem", "");
        modem.key("dialout", ValueType.SWITCH, "yes", "");
        Schema tcp = DeviceFiles.section("server:tcp", "");
        tcp.key("bind", ValueType.TEXT, "", "");
        String text = """
                [device:a]
                type=modem
                dailout=no
                [device:b]
                driver=other
                x=1
                [server:tcp4]
                bnid=::
                [driver:modem]
                scna=no
                dialout=no
                """;
        assertThat(DeviceFiles.unknownKeys(read(text.getBytes(UTF_8)), List.of(modem, tcp)))
                .containsExactly(
                        "etc/codecserver.conf:1: dailout: [device:a] has no such key; did you mean 'dialout'?",
                        "etc/codecserver.conf:7: bnid: [server:tcp4] has no such key; did you mean 'bind'?",
                        "etc/codecserver.conf:9: dialout: [driver:modem] has no such key",
                        "etc/codecserver.conf:9: scna: [driver:modem] has no such key; did you mean 'scan'?");
    }

    private DeviceConfiguration read(byte[] content) throws IOException {
        Files.write(etc.resolve("codecserver.conf"), content);
        return DeviceFiles.read(etc);
    }
}
