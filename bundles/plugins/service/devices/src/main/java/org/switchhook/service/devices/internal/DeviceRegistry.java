package org.switchhook.service.devices.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceConfiguration;
import org.switchhook.api.device.DeviceEncoding;
import org.switchhook.api.device.DeviceSession;
import org.switchhook.api.device.DeviceStatus;
import org.switchhook.api.device.Devices;
import org.switchhook.api.device.SessionListener;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.ActivePlugins;
import org.switchhook.text.Failures;

/** The devices of the active plug-ins. Nothing is built before {@link #open()}, and then only at a poll or a request. */
public final class DeviceRegistry implements Devices, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DeviceRegistry.class);

    /** Well within the 10 s after which digiham gives up on a reply. */
    private static final Duration PATIENCE = Duration.ofSeconds(6);

    private static final Duration TIME_TO_SCAN = Duration.ofSeconds(20);
    private static final Duration TIME_TO_CLOSE = Duration.ofSeconds(4);
    private static final long MILLIS_BETWEEN_LOOKS = 10;

    private final ConfigurationFollower files;
    private final ActivePlugins plugins;
    private final DeviceCodecs codecs;
    private final InstalledCodecs installed;
    private final DeviceSlots deviceSlots;
    private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
    private volatile List<Slot> slots = List.of();
    private volatile boolean driversReady;
    private volatile boolean arranged;
    private @Nullable DeviceConfiguration announced;
    private volatile boolean open;

    /**
     * @param amend changes the configuration after it is read
     * @param publisher makes a working device a service, until the result is cancelled
     * @param onLoop whether the current thread must not block
     */
    public DeviceRegistry(
            Path etc,
            UnaryOperator<DeviceConfiguration> amend,
            ActivePlugins plugins,
            Lanes lanes,
            Function<Device, Cancellable> publisher,
            BooleanSupplier onLoop) {
        this.codecs = new DeviceCodecs(this, lanes, onLoop);
        this.files = new ConfigurationFollower(etc, amend);
        this.plugins = plugins;
        this.installed = new InstalledCodecs(plugins);
        this.deviceSlots = new DeviceSlots(new Jobs(lanes, this::arrange), publisher);
    }

    public void open() {
        open = true;
    }

    /** Follows the files, the plug-ins and the devices' health. One thread calls it at least once a second. */
    public void poll() {
        files.poll();
        arrange();
        DeviceConfiguration current = files.current();
        if (!current.equals(announced)) {
            announced = current;
            watchers.forEach(Runnable::run);
        }
    }

    /** Whether something is under way that only further polls bring to an end. */
    public boolean isUnsettled() {
        return files.isChanging() || slots.stream().anyMatch(Slot::isUnsettled);
    }

    @Override
    public boolean offers(String codec) {
        return persist(() -> Optional.of(true).filter(yes -> lists(codec))).isPresent();
    }

    @Override
    public DeviceSession start(String codec, SessionSettings settings, SessionListener listener) throws IOException {
        List<String> objections = new ArrayList<>();
        return persist(() -> firstToAccept(codec, settings, listener, objections))
                .orElseThrow(() -> new IOException(objections.isEmpty() ? NONE_AVAILABLE : objections.get(0)));
    }

    @Override
    public List<DeviceStatus> list() {
        return slots.stream().map(Slot::status).toList();
    }

    @Override
    public void scan() {
        files.readNow();
        synchronized (this) {
            deviceSlots.askForScan();
            arrange();
        }
        await(() -> !isStarting(), TIME_TO_SCAN);
    }

    @Override
    public DeviceConfiguration configuration() {
        return files.current();
    }

    @Override
    public Cancellable watch(Runnable changed) {
        watchers.add(changed);
        return () -> watchers.remove(changed);
    }

    @Override
    public Codec codecOf(DeviceEncoding encoding) {
        return new DeviceCodec(encoding, codecs);
    }

    @Override
    public Set<String> installedCodecs() {
        return installed.names();
    }

    @Override
    public Optional<CodecLease> leaseCodec(String name) {
        return installed.lease(name);
    }

    /** Closes every device, in use or not. */
    @Override
    public void close() {
        synchronized (this) {
            open = false;
        }
        await(
                () -> {
                    slots.forEach(Slot::abandon);
                    return slots.stream().allMatch(Slot::isEmpty);
                },
                TIME_TO_CLOSE);
    }

    /** Whether a device that is starting may turn out to have a codec, or none has been looked at yet. */
    boolean expects(String codec) {
        return !arranged || slots.stream().anyMatch(slot -> slot.expects(codec));
    }

    /** Whether a working device lists a codec. It does not wait. */
    boolean lists(String codec) {
        return devices().anyMatch(device -> device.offers(codec));
    }

    private boolean isStarting() {
        return !driversReady || slots.stream().anyMatch(Slot::isStarting);
    }

    /** What is wrong with the configuration and with the devices. */
    List<String> faults() {
        return Stream.of(
                        files.fault().stream(),
                        files.current().faults().stream(),
                        slots.stream().flatMap(slot -> slot.fault().stream()))
                .flatMap(Function.identity())
                .toList();
    }

    private synchronized void arrange() {
        if (open) {
            boolean complete = deviceSlots.arrange(files.current(), plugins);
            slots = deviceSlots.slots();
            driversReady = complete;
            arranged = true;
        }
    }

    private Stream<MountedDevice> devices() {
        return slots.stream().flatMap(slot -> slot.device().stream());
    }

    private Optional<DeviceSession> firstToAccept(
            String codec, SessionSettings settings, SessionListener listener, List<String> objections) {
        for (MountedDevice device :
                devices().filter(candidate -> candidate.offers(codec)).toList()) {
            try {
                Optional<DeviceSession> session = device.start(codec, settings, listener);
                if (session.isPresent()) {
                    return session;
                }
            } catch (IllegalArgumentException e) {
                objections.add(Jobs.reason(e));
            } catch (RuntimeException | LinkageError e) {
                LOG.error("Device {} failed to start a session: {}", device.name(), Failures.describe(e));
            }
        }
        return Optional.empty();
    }

    /** Repeats an attempt while devices are starting, so that no client is refused in the middle of a hand-over. */
    private <T> Optional<T> persist(Supplier<Optional<T>> attempt) {
        arrange();
        AtomicReference<Optional<T>> result = new AtomicReference<>(Optional.empty());
        await(
                () -> {
                    boolean wasStarting = isStarting();
                    Optional<T> outcome = attempt.get();
                    result.set(outcome);
                    return outcome.isPresent() || !(wasStarting || isStarting());
                },
                PATIENCE);
        return requireNonNull(result.get());
    }

    private static void await(BooleanSupplier condition, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            while (!condition.getAsBoolean() && System.nanoTime() - deadline < 0) {
                Thread.sleep(MILLIS_BETWEEN_LOOKS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
