package org.switchhook.cli.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.format.AudioException;
import org.switchhook.audio.AudioFile;
import org.switchhook.audio.AudioSpec;

class DamagedFilesTest extends AudioFixture {
    @ParameterizedTest
    @CsvSource({"a.wav,pcm16", "a.wav,ms-adpcm", "a.au,pcmu", "a.aiff,pcm16", "a.mp3,mp3", "a.opus,opus"})
    void aTruncatedFileGivesWhatItHasWithAWarning(String name, String encoding) throws IOException {
        byte[] whole = Files.readAllBytes(write(name, encoding, 8000, 1, Arrays.copyOf(voice(24_000, 1), 20_000)));
        short[] all = read(name);
        Files.write(path(name), Arrays.copyOf(whole, whole.length * 2 / 3));
        Result result = audio("convert @" + name + " @out.raw");
        assertThat(result.status()).isZero();
        assertThat(result.err()).contains("warning", "cut short");
        assertThat(read("out.raw"))
                .hasSizeBetween(all.length / 3, all.length * 3 / 4)
                .isEqualTo(Arrays.copyOf(all, read("out.raw").length));
    }

    @ParameterizedTest
    @CsvSource({
        "a.wav,16,f0ffff7f,impossible size", "a.wav,22,0000,channel count", "a.wav,22,0200,contradicts itself",
                "a.wav,24,ffffffff,rate of",
        "a.wav,24,44ac0000,contradicts itself", "a.wav,20,acf1,FLAC", "a.au,4,7fffffff,impossible size",
                "a.au,12,00000013,AU code 19",
        "a.au,20,00010000,channel count", "a.aiff,20,0020,contradicts itself", "a.aiff,28,7fff,rate of"
    })
    void aLyingHeaderIsRefusedAndTheOutputKept(String name, int offset, String lie, String message) throws IOException {
        byte[] bytes = Files.readAllBytes(writeVoice(name, "pcm16"));
        Files.write(
                path(name),
                ByteBuffer.wrap(bytes).put(offset, HexFormat.of().parseHex(lie)).array());
        Files.writeString(path("out.wav"), "precious");
        Result result = audio("convert @" + name + " @out.wav");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains(name, message);
        assertThat(path("out.wav")).hasContent("precious");
    }

    @ParameterizedTest
    @CsvSource({"pcm16,0100", "pcm16,0000", "pcm16,1000", "pcm24,0100", "float32,0200", "pcmu,0200"})
    void aWrongBlockSizeAloneIsPutRight(String encoding, String lie) throws IOException {
        byte[] bytes = Files.readAllBytes(writeVoice("a.wav", encoding));
        Files.write(
                path("b.wav"),
                ByteBuffer.wrap(bytes).put(32, HexFormat.of().parseHex(lie)).array());
        assertThat(read("b.wav")).isEqualTo(read("a.wav"));
    }

    @Test
    void aFailureHalfWayLeavesNothingBehind() throws IOException {
        Files.write(writeVoice("a.gsm", "gsm"), new byte[33 * 200], StandardOpenOption.APPEND);
        Files.writeString(path("out.wav"), "precious");
        assertThat(audio("convert --force @a.gsm @out.wav").err()).contains("a.gsm", "signature");
        assertThat(path("out.wav")).hasContent("precious");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void f28ARecordingWhoseSizesWereNeverWrittenPlays() throws IOException {
        byte[] bytes = Files.readAllBytes(writeVoice("a.wav", "pcm16"));
        Files.write(
                path("a.wav"), ByteBuffer.wrap(bytes).putInt(4, 0).putInt(40, 0).array());
        assertThat(read("a.wav")).isEqualTo(voice(8000, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "a.wav,pcm24",
        "a.wav,ima-adpcm",
        "a.wav,ms-adpcm",
        "a.wav,mp3",
        "a.au,pcmu",
        "a.aifc,ima4",
        "a.mp3,mp3",
        "a.opus,opus",
        "a.spx,speex"
    })
    void randomDamageGivesAudioOrAnAudioException(String name, String encoding) throws IOException {
        byte[] whole = Files.readAllBytes(write(name, encoding, 8000, 1, Arrays.copyOf(voice(8000, 1), 1500)));
        Random random = new Random(7);
        for (int round = 0; round < 150; round++) {
            byte[] bytes = Arrays.copyOf(whole, round % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            random.ints(2, 0, Math.min(bytes.length, round % 2 == 0 ? 70 : bytes.length))
                    .forEach(at -> bytes[at] = (byte) random.nextInt());
            Files.write(path(name), bytes);
            try (AudioFile file = round % 3 == 0
                    ? LIBRARY.open(new ByteArrayInputStream(bytes), name, AudioSpec.ANY)
                    : LIBRARY.open(path(name))) {
                assertThat(rest(file).length).isLessThan(100_000);
            } catch (AudioException refused) {
                assertThat(refused).hasMessageContaining(name);
            }
        }
    }
}
