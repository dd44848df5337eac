package org.switchhook.driver.sip.internal.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.server.Server;
import org.switchhook.api.text.Texts;
import org.switchhook.driver.sip.internal.SharedState;
import org.switchhook.driver.sip.internal.SipDriver;
import org.switchhook.driver.sip.internal.trunk.Inspection;
import org.switchhook.driver.sip.internal.trunk.TrunkManager;
import org.switchhook.text.json.AsciiJson;

/** {@code sip:trunks}. */
@Service
@Command(
        scope = "sip",
        name = "trunks",
        description = "Lists the trunks and users of sip.conf, with their state, or tests one")
public final class TrunksCommand implements Action {
    private static final List<String> COLUMNS = List.of("name", "type", "remote", "state", "calls", "limit", "detail");

    @Option(name = "--json", description = "Prints one JSON array")
    private boolean json;

    @Option(name = "--renew", description = "Registers and probes again now")
    private boolean renew;

    @Option(name = "--test", description = "Tests this trunk step by step, and says what is wrong")
    private String tested = "";

    @Option(name = "--call", description = "Ends the test with a call of two seconds to this number")
    private String number = "";

    @Reference
    private CallControl control;

    @Reference
    private Operations operations;

    @Reference
    private Server server;

    @Override
    public @Nullable Object execute() throws InterruptedException {
        if (!tested.isEmpty()) {
            test();
            return null;
        }
        if (!number.isEmpty()) {
            throw new IllegalArgumentException("--call needs --test with the name of a trunk");
        }
        List<Map<String, Object>> rows = operations.withPlugins(plugins -> plugins.all(Driver.class).stream()
                .filter(driver -> driver.name().equals("sip"))
                .flatMap(driver -> trunksOf(driver).stream())
                .map(TrunksCommand::fieldsOf)
                .toList());
        Listing.print(rows, COLUMNS, json);
        if (!json) {
            TrunkManager.faults(SharedState.of(server)).forEach(System.out::println);
        }
        return null;
    }

    static Inspection inspectionOf(Operations operations) {
        return operations
                .withPlugins(plugins -> plugins.all(Driver.class).stream()
                        .filter(SipDriver.class::isInstance)
                        .map(driver -> ((SipDriver) driver).inspection())
                        .findFirst())
                .orElseThrow(() -> new IllegalStateException("the SIP driver is being replaced: try again"));
    }

    private void test() throws InterruptedException {
        List<Inspection.Step> steps = new ArrayList<>();
        Consumer<Inspection.Step> report = step -> {
            steps.add(step);
            if (!json) {
                System.out.printf(
                        "%-5s %-12s %s%n", step.ok() ? "ok" : "FAULT", step.name(), Texts.printable(step.finding()));
            }
        };
        if (inspectionOf(operations).test(tested, report) && !number.isEmpty()) {
            report.accept(TestCall.place(tested, number, operations, control));
        }
        if (json) {
            System.out.println(AsciiJson.of(steps.stream()
                    .map(step -> Map.of("step", step.name(), "ok", step.ok(), "finding", step.finding()))
                    .toList()));
        }
        if (!steps.stream().allMatch(Inspection.Step::ok)) {
            throw new IllegalStateException("the trunk " + Texts.printable(tested) + " has a fault");
        }
    }

    private List<TrunkStatus> trunksOf(Driver driver) {
        if (renew) {
            driver.reregister();
        }
        return driver.trunks();
    }

    private static Map<String, Object> fieldsOf(TrunkStatus trunk) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", trunk.name());
        fields.put("type", trunk.type());
        fields.put("remote", trunk.remote());
        fields.put("state", trunk.state().name().toLowerCase(Locale.ROOT));
        fields.put("calls", trunk.calls());
        fields.put("limit", trunk.limit());
        fields.put("detail", trunk.detail());
        fields.put("incoming", trunk.totals().incoming());
        fields.put("incomingAnswered", trunk.totals().incomingAnswered());
        fields.put("outgoing", trunk.totals().outgoing());
        fields.put("outgoingAnswered", trunk.totals().outgoingAnswered());
        fields.put("updated", trunk.updated());
        return fields;
    }
}
