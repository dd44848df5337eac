package org.switchhook.format.aiff.internal;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.switchhook.api.codec.StreamFormat;
import org.switchhook.api.format.ByteSource;
import org.switchhook.api.format.Contents;
import org.switchhook.api.format.FileFormat;
import org.switchhook.api.format.Muxer;
import org.switchhook.api.format.NewFile;

/** AIFF and AIFF-C. */
@Component
public final class AiffFormat implements FileFormat {
    @Override
    public String name() {
        return "aiff";
    }

    @Override
    public Set<String> extensions() {
        return Set.of("aif", "aiff", "aifc");
    }

    @Override
    public String mimeType() {
        return "audio/aiff";
    }

    @Override
    public boolean holdsNotes() {
        return true;
    }

    @Override
    public Match recognise(String head) {
        return head.startsWith("FORM") && (head.startsWith("AIFF", 8) || head.startsWith("AIFC", 8))
                ? Match.CERTAIN
                : Match.NONE;
    }

    @Override
    public Contents read(ByteSource source, StreamFormat assumed) throws IOException {
        return new AiffReader(source).read();
    }

    @Override
    public Optional<StreamFormat> stored(StreamFormat stream) {
        return CommonChunk.typeOf(stream).map(type -> CommonChunk.laidOut(stream, type));
    }

    @Override
    public Muxer newMuxer(NewFile file) {
        return new AiffMuxer(file);
    }
}
