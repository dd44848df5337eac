package com.example.c2pipe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceDriver;
import org.switchhook.api.device.DeviceEncoding;
import org.switchhook.api.device.DeviceOptions;
import org.switchhook.api.loop.Lanes;

/** Builds a device from a section with {@code driver=c2pipe}, and makes its codec an encoding for calls and files. */
@Component
public final class PipeDriver implements DeviceDriver {
    private final Lanes lanes;

    @Activate
    public PipeDriver(@Reference Lanes lanes) {
        this.lanes = lanes;
    }

    static final String NAME = "c2pipe";

    /** What c2enc makes of silence. */
    private static final String SILENCE = "010009439ce42108";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<DeviceEncoding> encodings() {
        return List.of(new DeviceEncoding(NAME, NAME, Map.of(), PipeSession.SIZES, SILENCE));
    }

    @Override
    public Device build(String name, Map<String, String> settings) throws IOException {
        DeviceOptions options = new DeviceOptions(settings);
        Path folder = Path.of(options.text("folder", "/usr/bin"));
        for (String program : List.of("c2enc", "c2dec")) {
            if (!Files.isExecutable(folder.resolve(program))) {
                throw new IOException(folder.resolve(program) + " is missing: install the package codec2");
            }
        }
        return new PipeDevice(lanes, name, folder, options.number("channels", 1, 100, 4));
    }
}
