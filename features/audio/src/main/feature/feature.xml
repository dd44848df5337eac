<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="switchhook-audio-${project.version}">
  <feature name="switchhook-audio" version="${project.version}" description="Every codec and file format">
    <feature version="${project.version}">switchhook-codec-g711</feature>
    <feature version="${project.version}">switchhook-codec-pcm</feature>
    <feature version="${project.version}">switchhook-codec-g722</feature>
    <feature version="${project.version}">switchhook-codec-g726</feature>
    <feature version="${project.version}">switchhook-codec-gsm</feature>
    <feature version="${project.version}">switchhook-codec-adpcm</feature>
    <feature version="${project.version}">switchhook-codec-sx</feature>
    <feature version="${project.version}">switchhook-codec-g729</feature>
    <feature version="${project.version}">switchhook-codec-ilbc</feature>
    <feature version="${project.version}">switchhook-codec-opus</feature>
    <feature version="${project.version}">switchhook-codec-mpeg</feature>
    <feature version="${project.version}">switchhook-codec-speex</feature>
    <feature version="${project.version}">switchhook-codec-codec2</feature>
    <feature version="${project.version}">switchhook-format-wav</feature>
    <feature version="${project.version}">switchhook-format-au</feature>
    <feature version="${project.version}">switchhook-format-raw</feature>
    <feature version="${project.version}">switchhook-format-aiff</feature>
    <feature version="${project.version}">switchhook-format-mpeg</feature>
    <feature version="${project.version}">switchhook-format-ogg</feature>
  </feature>

  <feature name="switchhook-native" version="${project.version}" description="Access to native codec libraries" hidden="true">
    <bundle start-level="30">mvn:net.java.dev.jna/jna/${jna.version}</bundle>
  </feature>

  <feature name="switchhook-codec-g711" version="${project.version}" description="G.711 mu-law and A-law">
    <bundle>mvn:org.switchhook/org.switchhook.codec.g711/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-pcm" version="${project.version}" description="Linear PCM and floating point">
    <bundle>mvn:org.switchhook/org.switchhook.codec.pcm/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-g722" version="${project.version}" description="G.722 wideband">
    <bundle>mvn:org.switchhook/org.switchhook.codec.g722/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-g726" version="${project.version}" description="G.726 ADPCM">
    <bundle>mvn:org.switchhook/org.switchhook.codec.g726/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-gsm" version="${project.version}" description="GSM 06.10 and WAV49">
    <bundle>mvn:org.switchhook/org.switchhook.codec.gsm/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-adpcm" version="${project.version}" description="OKI, Dialogic, IMA and Microsoft ADPCM">
    <bundle>mvn:org.switchhook/org.switchhook.codec.adpcm/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-sx" version="${project.version}" description="The framing of SX7300 and SX9600">
    <bundle>mvn:org.switchhook/org.switchhook.codec.sx/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-g729" version="${project.version}" description="G.729">
    <bundle>mvn:org.switchhook/org.switchhook.codec.g729/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-ilbc" version="${project.version}" description="iLBC">
    <bundle>mvn:org.switchhook/org.switchhook.codec.ilbc/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-opus" version="${project.version}" description="Opus">
    <bundle>mvn:org.switchhook/org.switchhook.codec.opus/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-mpeg" version="${project.version}" description="MPEG audio">
    <bundle>mvn:org.switchhook/org.switchhook.codec.mpeg/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-speex" version="${project.version}" description="Speex, through libspeex">
    <feature version="${project.version}">switchhook-native</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.speex/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-codec2" version="${project.version}" description="Codec2, through libcodec2">
    <feature version="${project.version}">switchhook-native</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.codec2/${project.version}</bundle>
  </feature>

  <feature name="switchhook-format-wav" version="${project.version}" description="WAV files">
    <bundle>mvn:org.switchhook/org.switchhook.format.wav/${project.version}</bundle>
  </feature>

  <feature name="switchhook-format-au" version="${project.version}" description="AU files">
    <bundle>mvn:org.switchhook/org.switchhook.format.au/${project.version}</bundle>
  </feature>

  <feature name="switchhook-format-raw" version="${project.version}" description="Headerless files">
    <bundle>mvn:org.switchhook/org.switchhook.format.raw/${project.version}</bundle>
  </feature>

  <feature name="switchhook-format-aiff" version="${project.version}" description="AIFF and AIFF-C files">
    <bundle>mvn:org.switchhook/org.switchhook.format.aiff/${project.version}</bundle>
  </feature>

  <feature name="switchhook-format-mpeg" version="${project.version}" description="MPEG audio files">
    <bundle>mvn:org.switchhook/org.switchhook.format.mpeg/${project.version}</bundle>
  </feature>

  <feature name="switchhook-format-ogg" version="${project.version}" description="Ogg files">
    <bundle>mvn:org.switchhook/org.switchhook.format.ogg/${project.version}</bundle>
  </feature>
</features>
