package org.switchhook.serial;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.switchhook.api.device.DeviceConfiguration;
import org.switchhook.api.doctor.Check;
import org.switchhook.api.doctor.Examination;
import org.switchhook.api.doctor.Finding;
import org.switchhook.config.DeviceFiles;

/** Tells {@code switchhook doctor} whether the ports of the configured devices are there, and may be opened. */
public final class SerialPortCheck implements Check {
    @Override
    public String subject() {
        return "serial";
    }

    @Override
    public List<Finding> examine(Examination examination) throws IOException {
        DeviceConfiguration configuration = DeviceFiles.read(examination.home().etc());
        List<Finding> findings = new ArrayList<>();
        configuration.faults().forEach(fault -> findings.add(Finding.warning(fault, "")));
        configuration.all("device").stream()
                .filter(device -> device.values().containsKey("tty"))
                .forEach(device -> findings.add(inspect(device)));
        return findings.isEmpty() ? List.of(Finding.ok("no device is configured on a serial port")) : findings;
    }

    private static Finding inspect(DeviceConfiguration.Section device) {
        String place = device.place() + ": " + device.name() + ": ";
        try {
            Path port = PortSettings.TTY.parse(device.values().getOrDefault("tty", ""));
            PortFaults.inspect(port);
            return Finding.ok(place + port + " may be opened");
        } catch (IOException | IllegalArgumentException e) {
            return Finding.fault(place + e.getMessage(), "");
        }
    }
}
