package org.switchhook.module.routing.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;
import org.switchhook.api.routing.RouteStep;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.operations.ServiceLevel;

class IncomingRulesTest extends OfficeTests {
    @Test
    void eachRuleBeatsAllLaterOnes() throws IOException {
        office.with("scripts/runlevel.conf", "[night]\nexit\n[default]\nexit\n")
                .with("scripts/dialed.conf", "[pbx.example]\nexit\n[100]\nexit\n")
                .with("scripts/caller.conf", "[555]\nexit\n")
                .with("scripts/timeslot.conf", "[span1]\nexit\n[7]\nexit\n")
                .with("scripts/peer.scr", "assign.sip 192.0.2.1\nexit\n")
                .with("etc/schedule.conf", "* mon * app::a\n")
                .open();
        List<String> facts = new ArrayList<>(List.of(
                "host",
                "PBX.example",
                "caller",
                "+555",
                "span",
                "1",
                "port",
                "7",
                "info",
                "192.0.2.1:5060",
                "time",
                "2026-03-02T10:00",
                "interface",
                "pstn"));
        Function<String, String> without = dialed -> {
            facts.subList(0, 2).clear();
            return office.route(dialed, facts.toArray(String[]::new));
        };

        ServiceLevel.set(office.simulation().server(), "Night");
        assertThat(office.route("100", facts.toArray(String[]::new))).isEqualTo("runlevel::night");
        ServiceLevel.set(office.simulation().server(), "default");
        assertThat(office.route("100", facts.toArray(String[]::new))).isEqualTo("dialed::pbx.example");
        assertThat(without.apply("100")).isEqualTo("caller::555");
        assertThat(without.apply("100")).isEqualTo("dialed::100");
        assertThat(office.route("9", facts.toArray(String[]::new))).isEqualTo("timeslot::span1");
        assertThat(without.apply("9")).isEqualTo("timeslot::7");
        assertThat(without.apply("9")).isEqualTo("peer");
        assertThat(without.apply("9")).isEqualTo("app::a");
        assertThat(office.route("9", "time", "2026-03-03T10:00")).isEqualTo("runlevel::default");
    }

    @Test
    void aScriptIsDialedByNameButItsSectionsOnlyFromTheConsole() throws IOException {
        office.open();

        assertThat(office.route("APP")).isEqualTo("app");
        assertThat(office.route("nobody")).isEqualTo("refused");
        assertThat(office.route("app::a")).isEqualTo("refused");
        assertThat(office.route("app::a", "interface", "none")).isEqualTo("app::a");

        office.with("etc/org.switchhook.script.cfg", "server.dialbyname = off\n")
                .open();
        assertThat(office.route("app")).isEqualTo("refused");
    }

    @Test
    void anExactNumberBeatsTheLongestPattern() throws IOException {
        office.with(
                        "scripts/dialed.conf",
                        "[1XX]\nexit\n[12X] # more exact\nexit\n[+5551212]\nexit\n[empty]\n[*69]\nexit\n[#1]\nexit\n[ap]\nexit\n")
                .with("scripts/desk.scr", "incoming sip:123@example.org 8NXX\nexit\n")
                .open();

        assertThat(Stream.of("123", "124", "199", "+12125551212", "8200", "8100", "empty", "*69", "#1", "app")
                        .map(office::route))
                .containsExactly(
                        "desk",
                        "dialed::12x",
                        "dialed::1xx",
                        "dialed::+5551212",
                        "desk",
                        "refused",
                        "refused",
                        "dialed::*69",
                        "dialed::#1",
                        "app");
    }

    @Test
    void anAuthenticatedCallerIsKnownByItsUserAndNotByItsNumber() throws IOException {
        office.with("scripts/local.conf", "[ann]\nexit\n[_self_]\nexit\n")
                .with("scripts/vip.scr", "assign.cid 555\nexit\n")
                .open();

        assertThat(office.route("9", "identity", "ann")).isEqualTo("local::ann");
        assertThat(office.route("bob", "identity", "bob")).isEqualTo("local::_self_");
        assertThat(office.route("9", "identity", "bob", "caller", "555")).isEqualTo("refused");
        assertThat(office.route("9", "caller", "ann")).isEqualTo("refused");
        assertThat(office.route("9", "caller", "555")).isEqualTo("vip");
    }

    @Test
    void directivesClaimLinesAndAddresses() throws IOException {
        office.with("scripts/x.scr", """
                        exit
                        one:
                        assign 2-3
                        exit
                        two:
                        assign.span 4
                        exit
                        three:
                        register uri=sip:acme@example.org
                        exit
                        four:
                        assign 3
                        assign.span x
                        exit
                        private five
                        incoming 5
                        exit
                        """).open();

        assertThat(office.route("", "interface", "pstn", "port", "3")).isEqualTo("x::one");
        assertThat(office.route("", "interface", "span", "port", "3", "span", "4"))
                .isEqualTo("x::two");
        assertThat(office.route("", "port", "3")).isEqualTo("refused");
        assertThat(office.route("acme")).isEqualTo("x::three");
        assertThat(office.route("5")).isEqualTo("refused");
        assertThat(office.faults()).hasSize(2).anyMatch(fault -> fault.endsWith("3 already goes to x::one"));
    }

    @Test
    void theDefaultSectionBeatsTheStartupScript() throws IOException {
        office.with("etc/org.switchhook.script.cfg", "server.startup = app::b\n")
                .open();
        assertThat(office.route("9")).isEqualTo("app::b");

        office.with("scripts/rest.scr", "incoming default\nexit\n").open();
        assertThat(office.route("9")).isEqualTo("rest");
    }

    @Test
    void theCoreRunsWhatTheRulesChoose() throws Exception {
        office.with("scripts/dialed.conf", "[100]\ngoto app::c\n").open();
        List<String> logs = new ArrayList<>();
        office.simulation().observe(new CallObserver() {
            @Override
            public void on(CallEvent event) {
                if (event.is(CallEvent.LOG)) {
                    logs.add(event.detail());
                }
            }
        });

        office.simulation().dial(Office.call("100").offer(), () -> KeyPlan.parse(""));
        office.simulation().finish(Duration.ofMinutes(1));

        assertThat(logs).containsExactly("c");
    }

    @Test
    void suppliedSectionsGiveWayToTheUsersAndAreNoLastResort() throws IOException {
        assertThat(office.open().levels()).containsExactly("down");
        assertThat(office.route("9")).isEqualTo("refused");

        assertThat(office.with("scripts/runlevel.conf", "[night]\nexit\n[default]\nexit\n")
                        .open()
                        .levels())
                .containsExactly("down", "night");
        assertThat(office.simulation().imageOf("app").orElseThrow().suppliedEntries())
                .containsExactlyInAnyOrder(
                        "runlevel::down", "connect::connect", "connect::incoming", "connect::outgoing");
    }

    @Test
    void anExplanationEndsWithTheRuleThatWins() throws IOException {
        List<RouteStep> steps = office.with("scripts/dialed.conf", "[9]\n")
                .with("etc/schedule.conf", "\n* * * app::a\n")
                .open()
                .explain(Office.call("9"));

        assertThat(steps)
                .map(step -> step.rule().charAt(0))
                .contains('1', '2', '3', '4', '5', '6', '7')
                .isSorted();
        assertThat(steps)
                .contains(new RouteStep("4 dialed number", "", "dialed::9 is empty"))
                .endsWith(new RouteStep(
                        "7 trunk group",
                        "app::a",
                        "line 2 of schedule.conf covers the group default on Mon 2026-03-02 10:00"));
    }

    @Test
    void aTrunkWithAScriptReachesThatAndTheRoutesOnly() throws IOException {
        office.with("scripts/shop.scr", "exit\n")
                .with("scripts/staff.scr", "assign.sip pbx 192.0.2.1\nexit\n")
                .with("scripts/dialed.conf", "[100]\nexit\n")
                .open();
        assertThat(office.route("staff", "script", "shop")).isEqualTo("shop");
        assertThat(office.route("100", "script", "shop")).isEqualTo("dialed::100");
        assertThat(office.route("192.0.2.1", "script", "shop")).isEqualTo("shop");
        assertThat(office.route("pbx", "script", "shop", "namesake", "pbx")).isEqualTo("shop");
        assertThat(office.route("9", "peer", "pbx")).isEqualTo("staff");
    }

    @Test
    void aRouteTakesTheWholeNumberUnlessItEndsInADot() throws IOException {
        office.with("scripts/dialed.conf", "[100]\nexit\n[2X.]\nexit\n[2XX]\nexit\n[3X]\nexit\n")
                .with("scripts/far.scr", "incoming 3X.\nexit\n")
                .open();
        assertThat(Stream.of("100", "1005", "200", "2125551234", "31", "311").map(office::route))
                .containsExactly("dialed::100", "refused", "dialed::2xx", "dialed::2x.", "dialed::3x", "far");
    }

    @Test
    void aNumberStaysWithTheScriptThatHadItFirstThroughEditsAndRestarts() throws IOException {
        office.with("scripts/zoo.scr", "incoming 100\nexit\n").open();
        office.with("scripts/bank.scr", "incoming 100\nexit\n").open();
        office.with("scripts/zoo.scr", "incoming 100\nslog edited\n").open();
        assertThat(office.route("100")).isEqualTo("zoo");
        assertThat(office.faults())
                .singleElement()
                .asString()
                .contains("bank.scr", "it is refused, as 100 already goes to zoo");

        office.with("scripts/zoo.scr", "exit\n").open();
        assertThat(office.route("100")).isEqualTo("bank");
        assertThat(office.faults()).isEmpty();
    }

    @Test
    void aScriptThatHasNotCompiledKeepsItsNumber() throws IOException {
        office.with("scripts/zoo.scr", "incoming 100\nexit\n").open();
        office.with("scripts/bank.scr", "incoming 100\nexit\n").openWithout("zoo.scr");
        assertThat(office.route("100")).isEqualTo("refused");
        office.open();
        assertThat(office.route("100")).isEqualTo("zoo");
    }

    @Test
    void aLevelWhoseSectionHasGoneIsDown() throws IOException {
        office.open();
        ServiceLevel.set(office.simulation().server(), "night");
        assertThat(office.route("app")).isEqualTo("runlevel::down");
    }
}
