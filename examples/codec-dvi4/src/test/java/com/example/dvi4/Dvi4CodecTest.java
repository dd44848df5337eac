package com.example.dvi4;

import java.util.List;
import org.switchhook.api.codec.Codec;
import org.switchhook.testkit.CodecContract;

class Dvi4CodecTest extends CodecContract {
    @Override
    protected List<Codec> codecs() {
        return List.of(new Dvi4Codec());
    }
}
