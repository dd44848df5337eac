package org.switchhook.driver.sip.internal.trunk;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.config.Endpoint;
import org.switchhook.driver.sip.internal.config.Transport;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.config.TrunkFile;
import org.switchhook.testkit.FakeServer;

class KnownServersTest {
    @Test
    void everyAddressOfLateIsATrunksAlsoForTheNextVersion(@TempDir Path home) {
        SharedState lasting = SharedState.of(FakeServer.at(home));
        Trunk trunk = TrunkFile.trunkOf("carrier", Map.of("host", "carrier.invalid"));
        Trunks first = new Trunks(lasting);
        first.replace(List.of(trunk));
        List<InetSocketAddress> all = IntStream.range(1, 41)
                .mapToObj(last -> new InetSocketAddress("192.0.2." + last, 5060))
                .toList();
        first.found(trunk.nextHop().orElseThrow(), Transport.UDP, all.subList(0, 20));
        first.found(trunk.nextHop().orElseThrow(), Transport.UDP, all.subList(20, 39));
        first.found(Endpoint.parse("other.invalid"), Transport.UDP, all.subList(39, 40));

        Trunks next = new Trunks(lasting);
        next.replace(List.of(trunk));
        assertThat(all)
                .filteredOn(address -> next.hasAddress(address.getAddress()))
                .isEqualTo(all.subList(0, 39));
    }
}
