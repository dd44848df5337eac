package org.switchhook.service.codecserver.internal;

import com.google.protobuf.Any;
import com.google.protobuf.Message;
import java.io.IOException;
import java.net.SocketException;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.device.DeviceSession;
import org.switchhook.api.device.Devices;
import org.switchhook.api.device.SessionListener;
import org.switchhook.api.device.SessionSettings;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.text.Texts;

/** Serves one client, on a thread of its own. It reads no faster than the device works and the client listens. */
final class Client {
    private static final Logger LOG = LoggerFactory.getLogger(Client.class);

    /** Longer than a device may stall before its driver gives it up. */
    private static final Duration TIME_FOR_DEVICE = Duration.ofSeconds(30);

    private static final Duration TIME_FOR_LAST_RESULTS = Duration.ofSeconds(2);

    /** A client that reconnects may be here before its old connection has freed the channel. */
    private static final Duration BEFORE_SECOND_TRY = Duration.ofMillis(100);

    private static final int MAX_UNKNOWN_LOGGED = 3;
    private static final int MAX_NAME_LOGGED = 100;

    private final String name;
    private final Connection connection;
    private final Devices devices;
    private final AnswerPacing pacing;
    private @Nullable DeviceSession session;
    private volatile @Nullable Results results;
    private int unknownMessages;

    /** Passes on the results of one session, for as long as that is the present one. */
    private final class Results implements SessionListener {
        private volatile boolean granted;

        @Override
        public void encoded(byte[] frame) {
            pass(Wire.channelData(frame));
        }

        @Override
        public void decoded(short[] samples) {
            pass(Wire.speech(samples));
            pacing.speechSent();
        }

        /** The protocol has no word for this, so the client learns of it as it would from the original server. */
        @Override
        public void failed(String reason) {
            if (granted && equals(results)) {
                LOG.warn("Codec client {} is closed: {}", name, Texts.printable(reason));
                connection.close();
            }
        }

        private void pass(Message message) {
            if (equals(results)) {
                connection.post(message);
            }
        }
    }

    Client(String name, Connection connection, Devices devices, Lanes lanes) {
        pacing = new AnswerPacing(connection, lanes);
        this.name = name;
        this.connection = connection;
        this.devices = devices;
    }

    void serve(String serverVersion) {
        try (connection) {
            connection.post(Wire.handshake(serverVersion, Wire.PROTOCOL_VERSION));
            try {
                for (Optional<Message> next = connection.read(); next.isPresent(); next = connection.read()) {
                    pacing.heardFromClient();
                    handle(next.get());
                    connection.awaitRoom();
                }
            } catch (SocketException | ClosedChannelException e) {
                LOG.debug("Codec client {} has gone", name, e);
            } catch (IOException e) {
                LOG.warn("Codec client {} is closed: {}", name, Texts.printable(String.valueOf(e.getMessage())));
            } finally {
                pacing.heardFromClient();
                endSession();
            }
            connection.awaitSent(TIME_FOR_DEVICE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void disconnect() {
        connection.close();
    }

    private void handle(Message message) throws IOException, InterruptedException {
        DeviceSession current = session;
        if (message instanceof Proto.ChannelData data) {
            if (current != null) {
                Threads.await(current.decode(data.getData().toByteArray()), TIME_FOR_DEVICE);
            }
        } else if (message instanceof Proto.SpeechData speech) {
            if (current != null) {
                Threads.await(current.encode(Wire.samplesOf(speech)), TIME_FOR_DEVICE);
            }
        } else if (message instanceof Proto.Check check) {
            connection.post(
                    devices.offers(check.getCodec()) ? Wire.ok(Optional.empty()) : Wire.error(Devices.NONE_AVAILABLE));
        } else if (message instanceof Proto.Request request) {
            endSession();
            connection.post(begin(request));
        } else if (message instanceof Proto.Renegotiation change) {
            pacing.answer(
                    current == null
                            ? Wire.error("there is no session: send a Request first")
                            : renegotiate(current, Wire.settingsOf(change.getSettings())));
        } else if (++unknownMessages <= MAX_UNKNOWN_LOGGED) {
            String type = message instanceof Any unknown
                    ? unknown.getTypeUrl()
                    : message.getClass().getSimpleName();
            LOG.warn("Codec client {} sent a message of the type '{}', which is skipped", name, shortened(type));
        }
    }

    private Message begin(Proto.Request request) throws InterruptedException {
        Results listener = new Results();
        results = listener;
        for (boolean last = false; ; last = true) {
            try {
                DeviceSession started =
                        devices.start(request.getCodec(), Wire.settingsOf(request.getSettings()), listener);
                session = started;
                listener.granted = true;
                return Wire.ok(started.frameSizes());
            } catch (IOException e) {
                String reason = String.valueOf(e.getMessage());
                if (last || !reason.equals(Devices.NONE_AVAILABLE) || !devices.offers(request.getCodec())) {
                    LOG.info(
                            "Codec client {} is refused '{}': {}",
                            name,
                            shortened(request.getCodec()),
                            shortened(reason));
                    return Wire.error(reason);
                }
                Thread.sleep(BEFORE_SECOND_TRY.toMillis());
            }
        }
    }

    private static Message renegotiate(DeviceSession current, SessionSettings settings) {
        try {
            Threads.await(current.renegotiate(settings), TIME_FOR_DEVICE);
            return Wire.ok(current.frameSizes());
        } catch (IOException e) {
            return Wire.error(String.valueOf(e.getMessage()));
        }
    }

    private void endSession() {
        DeviceSession ending = session;
        session = null;
        if (ending != null) {
            try (ending) {
                Threads.await(ending.drained(), TIME_FOR_LAST_RESULTS);
            } catch (IOException e) {
                LOG.debug("Codec client {} loses its last frames", name, e);
            }
        }
        results = null;
    }

    private static String shortened(String text) {
        return Texts.printable(text.substring(0, Math.min(text.length(), MAX_NAME_LOGGED)));
    }
}
