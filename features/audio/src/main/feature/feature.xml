<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="switchhook-audio-${project.version}">
  <feature name="switchhook-audio" version="${project.version}" description="Every codec and file format">
    <feature version="${project.version}">switchhook-codec-g711</feature>
    <feature version="${project.version}">switchhook-codec-pcm</feature>
    <feature version="${project.version}">switchhook-format-wav</feature>
    <feature version="${project.version}">switchhook-format-au</feature>
    <feature version="${project.version}">switchhook-format-raw</feature>
  </feature>

  <feature name="switchhook-codec-g711" version="${project.version}" description="G.711 mu-law and A-law">
    <bundle>mvn:org.switchhook/org.switchhook.codec.g711/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-pcm" version="${project.version}" description="Linear PCM and floating point">
    <bundle>mvn:org.switchhook/org.switchhook.codec.pcm/${project.version}</bundle>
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
</features>
