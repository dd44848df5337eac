package org.switchhook.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortThreadFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;
import org.switchhook.config.AtomicFile;

/** Loads jSerialComm's native code from a folder of ours, in place of the shared ones that it would choose. */
final class NativeLibrary {
    /** Each generation has its own copy of this class, but all have the same jSerialComm. */
    static final Object LOCK = SerialPort.class;

    private static final String PATH_PROPERTY = "jSerialComm.library.path";
    private static final Map<String, List<String>> ARCHITECTURES = Map.of(
            "Linux", List.of("x86_64", "x86", "armv5", "armv6hf", "armv7hf", "armv8_32", "armv8_64", "ppc64le"),
            "FreeBSD", List.of("x86_64", "x86", "arm64"),
            "OSX", List.of("x86_64", "x86", "aarch64"));

    private NativeLibrary() {}

    static void load(Path folder) throws IOException {
        synchronized (LOCK) {
            if (System.getProperty(PATH_PROPERTY) == null) {
                unpack(folder);
                System.setProperty(PATH_PROPERTY, folder.toString());
            }
            // Without an id of our own, it would tidy away what other programs have unpacked in ~/.jSerialComm.
            System.getProperties().putIfAbsent("fazecast.jSerialComm.appid", "switchhook");
            initializeWithoutShutdownHook(folder);
        }
    }

    /** Its hook would close the ports before the modems have hung up, and would keep the first caller's classes loaded. */
    private static void initializeWithoutShutdownHook(Path folder) throws IOException {
        ThreadFactory usual = SerialPortThreadFactory.get();
        List<Thread> hooks = new ArrayList<>();
        SerialPortThreadFactory.set(task -> {
            Thread hook = usual.newThread(task);
            hooks.add(hook);
            return hook;
        });
        try {
            var unused = SerialPort.getVersion();
            hooks.forEach(Runtime.getRuntime()::removeShutdownHook);
        } catch (LinkageError e) {
            throw new IOException(
                    "the serial library cannot be loaded from " + folder + ": is its file system mounted noexec?", e);
        } finally {
            SerialPortThreadFactory.set(usual);
        }
    }

    private static void unpack(Path folder) throws IOException {
        String name = System.getProperty("os.name", "");
        String system = name.startsWith("Mac") ? "OSX" : name;
        for (String architecture : ARCHITECTURES.getOrDefault(system, List.of())) {
            String entry = system + "/" + architecture + "/libjSerialComm." + (system.equals("OSX") ? "jnilib" : "so");
            try (InputStream code = SerialPort.class.getResourceAsStream("/" + entry)) {
                if (code != null) {
                    // A server on the same home may have the old file mapped, so that one is never written to.
                    Files.createDirectories(folder.resolve(system).resolve(architecture));
                    AtomicFile.replace(folder.resolve(entry), partial -> Files.copy(code, partial));
                }
            } catch (IOException e) {
                throw new IOException("the serial library cannot be unpacked in " + folder + ": " + e, e);
            }
        }
    }
}
