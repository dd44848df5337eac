package org.switchhook.codec.mpeg.internal;

import org.osgi.service.component.annotations.Component;
import org.switchhook.api.codec.Codec;

/** MPEG audio layer II, which can be decoded and copied. */
@Component(service = Codec.class)
public final class Layer2 extends MpegCodec {
    public Layer2() {
        super(2);
    }
}
