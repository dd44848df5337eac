package org.switchhook.core.operations;

import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.dialect.Dialect;
import org.switchhook.api.dialect.GlobalSymbols;
import org.switchhook.api.dialect.SymbolChange;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.TrunkStatus;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.api.operations.ServerControl;
import org.switchhook.api.operations.ServerStatus;
import org.switchhook.api.routing.RouteTable;
import org.switchhook.core.Engine;
import org.switchhook.core.call.CallCounters;
import org.switchhook.core.call.CallLoop;
import org.switchhook.core.call.Switchboard;
import org.switchhook.operations.ScheduleChoice;
import org.switchhook.operations.ServiceLevel;
import org.switchhook.operations.Views;
import org.switchhook.text.Strings;

/** What an operator does to this server as a whole. */
public final class ServerSwitches implements ServerControl {
    /** How often {@link #tend()} is to be called. */
    public static final Duration INTERVAL = Duration.ofMillis(500);

    private static final Logger LOG = LoggerFactory.getLogger(ServerSwitches.class);
    private static final int TENDINGS_PER_PACKET_COUNT = 10;
    private static final Duration BETWEEN_OVERLOAD_WARNINGS = Duration.ofMinutes(1);

    private final Engine engine;
    private final Switchboard switchboard;
    private final StandingOrders orders;
    private final Runnable stop;
    private final Instant started;
    private int tendings;
    private long nextOverloadWarning;

    public ServerSwitches(Switchboard switchboard, StandingOrders orders, Runnable stop) {
        this.orders = orders;
        this.engine = switchboard.engine();
        this.switchboard = switchboard;
        this.stop = stop;
        this.started = engine.clock().instant();
        this.nextOverloadWarning = engine.lanes().nanoTime();
    }

    /** Stops a server that was waiting to, and has a tenth of the calls count their packets. */
    public void tend() {
        ServerStatus.State state = switchboard.admission().state();
        if (state == ServerStatus.State.STOPPING && switchboard.calls().size() == 0) {
            stop.run();
        }
        if (state == ServerStatus.State.OVERLOADED && engine.lanes().nanoTime() - nextOverloadWarning >= 0) {
            LOG.warn(
                    "The server is {} at {} calls, and refuses new ones",
                    switchboard.isShortOfMemory() ? "short of memory" : "overloaded",
                    switchboard.calls().size());
            nextOverloadWarning = engine.lanes().nanoTime() + BETWEEN_OVERLOAD_WARNINGS.toNanos();
        }
        int share = Math.floorMod(tendings++, TENDINGS_PER_PACKET_COUNT);
        switchboard.calls().forEach(call -> {
            if (call.details().timeslot() % TENDINGS_PER_PACKET_COUNT == share) {
                call.countPackets();
            }
        });
    }

    @Override
    public ServerStatus status() {
        CallCounters counters = switchboard.counters();
        return new ServerStatus(
                engine.settings().node(),
                engine.version(),
                started,
                engine.catalog().current().made(),
                switchboard.admission().state(),
                ServiceLevel.of(engine),
                String.valueOf(ScheduleChoice.of(engine).getFileName()),
                switchboard.calls().size(),
                engine.timeslots(),
                Set.copyOf(switchboard.admission().suspendedDrivers()),
                counters.byDriver(),
                counters.refused(),
                counters.byCause(),
                counters.packetsReceived(),
                counters.packetsLost(),
                Collections.max(
                        switchboard.callLoops().stream().map(CallLoop::lag).toList()));
    }

    @Override
    public void drain() {
        become(ServerStatus.State.DRAINING);
    }

    @Override
    public void stopWhenIdle() {
        become(ServerStatus.State.STOPPING);
    }

    @Override
    public void resume() {
        become(ServerStatus.State.UP);
    }

    private void become(ServerStatus.State state) {
        switchboard.admission().want(state);
        LOG.info(
                "The server is {}, with {} calls",
                Views.word(state),
                switchboard.calls().size());
    }

    @Override
    public synchronized void setLevel(String level) {
        List<String> levels = engine.catalog().withRoutes(RouteTable::levels);
        String name = Strings.lower(level);
        if (!name.equals(ServiceLevel.UP) && !name.equals("default") && !levels.contains(name)) {
            throw new OperationException(
                    Kind.UNKNOWN,
                    "there is no public section runlevel::" + name + "; the levels are "
                            + Stream.concat(Stream.of(ServiceLevel.UP), levels.stream())
                                    .collect(Collectors.joining(", ")));
        }
        ServiceLevel.set(engine, name);
        orders.keep(StandingOrders.LEVEL, ServiceLevel.of(engine).equals(ServiceLevel.UP) ? "" : name);
    }

    @Override
    public synchronized void useSchedule(String given) {
        String name = given.replaceFirst("\\.sched$", "");
        if (!name.isEmpty() && !(name.matches("[\\w-]+") && Files.isRegularFile(ScheduleChoice.fileOf(engine, name)))) {
            throw new OperationException(Kind.UNKNOWN, "there is no schedule etc/" + name + ".sched");
        }
        ScheduleChoice.set(engine, name);
        engine.catalog().recompile();
        orders.keep(StandingOrders.SCHEDULE, name);
    }

    @Override
    public List<Integer> timeslotsOf(String line) {
        if (line.matches("\\d{1,4}") && Integer.parseInt(line) < engine.timeslots()) {
            return List.of(Integer.parseInt(line));
        }
        return engine.catalog()
                .withRoutes(routes -> routes.timeslotsOf(line))
                .orElseThrow(() -> new OperationException(
                        Kind.UNKNOWN,
                        "'" + line + "' is neither a trunk group nor a timeslot below " + engine.timeslots()));
    }

    @Override
    public synchronized void setInService(List<Integer> timeslots, boolean inService) {
        switchboard.calls().setInService(timeslots, inService);
        orders.keep(
                StandingOrders.BUSY_LINES,
                outOfService().stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }

    @Override
    public List<Integer> outOfService() {
        return switchboard.calls().outOfService();
    }

    @Override
    public synchronized void setDriverInService(String driver, boolean inService) {
        Set<String> suspended = switchboard.admission().suspendedDrivers();
        boolean known = suspended.contains(driver)
                || engine.catalog()
                        .withPlugins(plugins -> plugins.all(Driver.class).stream()
                                .map(Driver::name)
                                .anyMatch(driver::equals));
        if (!known) {
            throw new OperationException(Kind.UNKNOWN, "there is no driver " + driver);
        }
        if (inService) {
            suspended.remove(driver);
        } else {
            suspended.add(driver);
        }
        orders.keep(StandingOrders.SUSPENDED_DRIVERS, String.join(" ", suspended));
    }

    @Override
    public TrunkStatus.Totals totalsOf(int timeslot) {
        return switchboard.counters().ofTimeslot(timeslot);
    }

    @Override
    public Map<String, List<TrunkStatus>> trunks() {
        Map<String, List<TrunkStatus>> trunks = new TreeMap<>();
        engine.catalog().withPlugins(plugins -> {
            plugins.all(Driver.class).forEach(driver -> trunks.put(driver.name(), List.copyOf(driver.trunks())));
            return trunks.values().removeIf(List::isEmpty);
        });
        return trunks;
    }

    @Override
    public Map<String, String> globals() {
        return withGlobals(GlobalSymbols::values).orElse(Map.of());
    }

    @Override
    public boolean changeGlobal(String given, SymbolChange change) {
        String name = SymbolNames.checked(given);

        SymbolNames.checkValue(change.value());
        return withGlobals(globals -> globals.change(name, change)).orElse(false);
    }

    private <T> Optional<T> withGlobals(Function<GlobalSymbols, T> function) {
        return engine.catalog()
                .withPlugins(plugins -> plugins.all(Dialect.class).stream()
                        .flatMap(dialect -> dialect.globals(engine).stream())
                        .findFirst()
                        .map(function));
    }
}
