<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="switchhook-${project.version}">
  <!-- Sets -->

  <feature name="switchhook" version="${project.version}" description="The standard server">
    <feature>switchhook-core</feature>
    <feature>switchhook-driver-sip</feature>
    <feature>switchhook-driver-rtp</feature>
    <feature>switchhook-driver-sim</feature>
    <feature>switchhook-devices</feature>
    <feature>switchhook-audio</feature>
    <feature>switchhook-speech</feature>
    <feature>switchhook-script</feature>
    <feature>switchhook-web</feature>
    <feature>switchhook-meetings</feature>
    <feature>switchhook-operate</feature>
  </feature>

  <feature name="switchhook-base" version="${project.version}" description="What bin/switchhook needs of Karaf, the core and the console">
    <feature>bundle</feature>
    <feature>config</feature>
    <feature>deployer</feature>
    <feature>feature</feature>
    <feature>jaas</feature>
    <feature>kar</feature>
    <feature>log</feature>
    <feature>package</feature>
    <feature>scr</feature>
    <feature>service</feature>
    <feature>shell</feature>
    <feature>system</feature>
    <feature>wrap</feature>
    <feature>switchhook-core</feature>
    <feature>switchhook-console</feature>
  </feature>

  <feature name="switchhook-audio" version="${project.version}" description="Every codec and file format">
    <feature>switchhook-codec-g711</feature>
    <feature>switchhook-codec-pcm</feature>
    <feature>switchhook-codec-g722</feature>
    <feature>switchhook-codec-g726</feature>
    <feature>switchhook-codec-gsm</feature>
    <feature>switchhook-codec-adpcm</feature>
    <feature>switchhook-codec-sx</feature>
    <feature>switchhook-codec-g729</feature>
    <feature>switchhook-codec-ilbc</feature>
    <feature>switchhook-codec-opus</feature>
    <feature>switchhook-codec-mpeg</feature>
    <feature>switchhook-codec-speex</feature>
    <feature>switchhook-codec-codec2</feature>
    <feature>switchhook-format-wav</feature>
    <feature>switchhook-format-au</feature>
    <feature>switchhook-format-raw</feature>
    <feature>switchhook-format-aiff</feature>
    <feature>switchhook-format-mpeg</feature>
    <feature>switchhook-format-ogg</feature>
  </feature>

  <feature name="switchhook-script" version="${project.version}" description="ccScript, BayonneXML and the script modules">
    <feature>switchhook-dialect-ccscript</feature>
    <feature>switchhook-dialect-bayonnexml</feature>
    <feature>switchhook-module-telephony</feature>
    <feature>switchhook-module-files</feature>
    <feature>switchhook-module-string</feature>
    <feature>switchhook-module-math</feature>
    <feature>switchhook-module-time</feature>
    <feature>switchhook-module-sort</feature>
    <feature>switchhook-module-check</feature>
    <feature>switchhook-module-locker</feature>
    <feature>switchhook-module-key</feature>
    <feature>switchhook-module-property</feature>
    <feature>switchhook-module-csv</feature>
    <feature>switchhook-module-url</feature>
    <feature>switchhook-module-libexec</feature>
    <feature>switchhook-module-routing</feature>
    <feature>switchhook-module-sql</feature>
  </feature>

  <feature name="switchhook-speech" version="${project.version}" description="Phrasebooks and speech synthesis">
    <feature>switchhook-phrasebook-en</feature>
    <feature>switchhook-phrasebook-fr</feature>
    <feature>switchhook-phrasebook-ru</feature>
    <feature>switchhook-synthesizer-program</feature>
    <feature>switchhook-synthesizer-http</feature>
    <feature>switchhook-module-say</feature>
  </feature>

  <feature name="switchhook-web" version="${project.version}" description="TwiML, audio streams and speech recognition">
    <feature>switchhook-dialect-twiml</feature>
    <feature>switchhook-module-stream</feature>
    <feature>switchhook-module-listen</feature>
    <feature>switchhook-recognizer-http</feature>
  </feature>

  <feature name="switchhook-meetings" version="${project.version}" description="Rooms, queues, music on hold and recorded conversations">
    <feature>switchhook-module-music</feature>
    <feature>switchhook-module-recording</feature>
    <feature>switchhook-module-conference</feature>
    <feature>switchhook-module-queue</feature>
  </feature>

  <feature name="switchhook-devices" version="${project.version}" description="Codec devices, voice modems and the sound card">
    <feature>switchhook-codecserver</feature>
    <feature>switchhook-device-ambe3k</feature>
    <feature>switchhook-device-software</feature>
    <feature>switchhook-driver-modem</feature>
    <feature>switchhook-driver-soundcard</feature>
  </feature>

  <feature name="switchhook-operate" version="${project.version}" description="Call records, the HTTP API, the dashboard and XML-RPC">
    <feature>switchhook-records</feature>
    <feature>switchhook-http</feature>
    <feature>switchhook-xmlrpc</feature>
  </feature>

  <!-- The core. Start levels below 50 make system bundles. Generations run at 40: above net, and below the core. -->

  <feature name="switchhook-core" version="${project.version}" description="Calls, and the registry of plug-ins">
    <feature>scr</feature>
    <feature>switchhook-native</feature>
    <bundle start-level="30">mvn:com.google.code.gson/gson/${gson.version}</bundle>
    <bundle start-level="30">mvn:commons-io/commons-io/${commons-io.version}</bundle>
    <bundle start-level="35">mvn:org.switchhook/org.switchhook.api/${project.version}</bundle>
    <bundle start-level="35">mvn:org.switchhook/org.switchhook.config/${project.version}</bundle>
    <bundle start-level="35">mvn:org.switchhook/org.switchhook.text/${project.version}</bundle>
    <bundle start-level="35">mvn:org.switchhook/org.switchhook.speech/${project.version}</bundle>
    <bundle start-level="35">mvn:org.switchhook/org.switchhook.operations/${project.version}</bundle>
    <bundle start-level="35">mvn:org.switchhook/org.switchhook.net/${project.version}</bundle>
    <bundle start-level="39">mvn:org.switchhook/org.switchhook.service.devices/${project.version}</bundle>
    <bundle start-level="45">mvn:org.switchhook/org.switchhook.core/${project.version}</bundle>
    <bundle>mvn:org.switchhook/org.switchhook.audio/${project.version}</bundle>
    <conditional>
      <condition>shell</condition>
      <feature>switchhook-console</feature>
    </conditional>
  </feature>

  <!-- Libraries. One at start level 30 is shared, not copied for each generation: it has native code or registers with the JDK. -->

  <feature name="switchhook-native" version="${project.version}" description="Access to native libraries" hidden="true">
    <bundle start-level="30">mvn:net.java.dev.jna/jna/${jna.version}</bundle>
  </feature>

  <feature name="switchhook-jdbc" version="${project.version}" description="The JDBC drivers of SQLite and PostgreSQL, and their pool" hidden="true">
    <bundle start-level="30">mvn:org.xerial/sqlite-jdbc/3.54.1.0</bundle>
    <bundle start-level="30">mvn:org.postgresql/postgresql/42.7.8</bundle>
    <bundle start-level="30">mvn:com.zaxxer/HikariCP/${hikaricp.version}</bundle>
  </feature>

  <feature name="switchhook-serial" version="${project.version}" description="Access to serial ports" hidden="true">
    <feature>switchhook-core</feature>
    <bundle start-level="30">mvn:com.fazecast/jSerialComm/2.11.4</bundle>
    <bundle>mvn:org.switchhook/org.switchhook.serial/${project.version}</bundle>
  </feature>

  <feature name="switchhook-rtp" version="${project.version}" description="The RTP library" hidden="true">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.rtp/${project.version}</bundle>
  </feature>

  <feature name="switchhook-pem" version="${project.version}" description="Certificates and keys" hidden="true">
    <feature>switchhook-core</feature>
    <bundle start-level="30">mvn:org.bouncycastle/bcprov-jdk18on/${bouncycastle.version}</bundle>
    <bundle start-level="30">mvn:org.bouncycastle/bcutil-jdk18on/${bouncycastle.version}</bundle>
    <bundle start-level="30">mvn:org.bouncycastle/bcpkix-jdk18on/${bouncycastle.version}</bundle>
    <bundle start-level="35">mvn:org.switchhook/org.switchhook.pem/${project.version}</bundle>
  </feature>

  <feature name="switchhook-jetty" version="${project.version}" description="What Jetty's client and server share" hidden="true">
    <bundle start-level="30">mvn:org.eclipse.jetty/jetty-util/${jetty.version}</bundle>
    <bundle start-level="30">mvn:org.eclipse.jetty/jetty-io/${jetty.version}</bundle>
    <bundle start-level="30">mvn:org.eclipse.jetty/jetty-http/${jetty.version}</bundle>
  </feature>

  <feature name="switchhook-web-client" version="${project.version}" description="The HTTP and WebSocket client" hidden="true">
    <feature>switchhook-core</feature>
    <feature>switchhook-jetty</feature>
    <bundle start-level="30">mvn:org.eclipse.jetty/jetty-alpn-client/${jetty.version}</bundle>
    <bundle start-level="30">mvn:org.eclipse.jetty.compression/jetty-compression-common/${jetty.version}</bundle>
    <bundle start-level="30">mvn:org.eclipse.jetty/jetty-client/${jetty.version}</bundle>
    <bundle start-level="30">mvn:org.eclipse.jetty.websocket/jetty-websocket-core-common/${jetty.version}</bundle>
    <bundle start-level="30">mvn:org.eclipse.jetty.websocket/jetty-websocket-core-client/${jetty.version}</bundle>
    <bundle start-level="35">mvn:org.switchhook/org.switchhook.service.webclient/${project.version}</bundle>
  </feature>

  <feature name="switchhook-web-library" version="${project.version}" description="Requests of calls, and audio streams" hidden="true">
    <feature>switchhook-web-client</feature>
    <bundle>mvn:org.switchhook/org.switchhook.web/${project.version}</bundle>
  </feature>

  <feature name="switchhook-meetings-library" version="${project.version}" description="What rooms and queues share" hidden="true">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.meetings/${project.version}</bundle>
  </feature>

  <!-- Drivers -->

  <feature name="switchhook-driver-sip" version="${project.version}" description="Calls over SIP and RTP">
    <feature>switchhook-rtp</feature>
    <feature>switchhook-pem</feature>
    <bundle>mvn:org.switchhook/org.switchhook.driver.sip/${project.version}</bundle>
  </feature>

  <feature name="switchhook-driver-sim" version="${project.version}" description="The simulated line">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.driver.sim/${project.version}</bundle>
  </feature>

  <feature name="switchhook-driver-rtp" version="${project.version}" description="Calls over plain RTP, without signalling">
    <feature>switchhook-rtp</feature>
    <bundle>mvn:org.switchhook/org.switchhook.driver.rtp/${project.version}</bundle>
  </feature>

  <feature name="switchhook-driver-modem" version="${project.version}" description="Voice modems (V.253)">
    <feature>switchhook-serial</feature>
    <bundle>mvn:org.switchhook/org.switchhook.driver.modem/${project.version}</bundle>
  </feature>

  <feature name="switchhook-driver-soundcard" version="${project.version}" description="Calls on the sound card">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.driver.soundcard/${project.version}</bundle>
  </feature>

  <!-- Codecs -->

  <feature name="switchhook-codec-g711" version="${project.version}" description="G.711 mu-law and A-law">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.g711/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-pcm" version="${project.version}" description="Linear PCM and floating point">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.pcm/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-g722" version="${project.version}" description="G.722 wideband">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.g722/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-g726" version="${project.version}" description="G.726 ADPCM">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.g726/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-gsm" version="${project.version}" description="GSM 06.10 and WAV49">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.gsm/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-adpcm" version="${project.version}" description="OKI, Dialogic, IMA and Microsoft ADPCM">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.adpcm/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-sx" version="${project.version}" description="The framing of SX7300 and SX9600">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.sx/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-g729" version="${project.version}" description="G.729">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.g729/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-ilbc" version="${project.version}" description="iLBC">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.ilbc/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-opus" version="${project.version}" description="Opus">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.opus/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-mpeg" version="${project.version}" description="MPEG audio">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.mpeg/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-speex" version="${project.version}" description="Speex, through libspeex">
    <feature>switchhook-core</feature>
    <feature>switchhook-native</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.speex/${project.version}</bundle>
  </feature>

  <feature name="switchhook-codec-codec2" version="${project.version}" description="Codec2, through libcodec2">
    <feature>switchhook-core</feature>
    <feature>switchhook-native</feature>
    <bundle>mvn:org.switchhook/org.switchhook.codec.codec2/${project.version}</bundle>
  </feature>

  <!-- File formats -->

  <feature name="switchhook-format-wav" version="${project.version}" description="WAV files">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.format.wav/${project.version}</bundle>
  </feature>

  <feature name="switchhook-format-au" version="${project.version}" description="AU files">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.format.au/${project.version}</bundle>
  </feature>

  <feature name="switchhook-format-raw" version="${project.version}" description="Headerless files">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.format.raw/${project.version}</bundle>
  </feature>

  <feature name="switchhook-format-aiff" version="${project.version}" description="AIFF and AIFF-C files">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.format.aiff/${project.version}</bundle>
  </feature>

  <feature name="switchhook-format-mpeg" version="${project.version}" description="MPEG audio files">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.format.mpeg/${project.version}</bundle>
  </feature>

  <feature name="switchhook-format-ogg" version="${project.version}" description="Ogg files">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.format.ogg/${project.version}</bundle>
  </feature>

  <!-- Dialects -->

  <feature name="switchhook-dialect-ccscript" version="${project.version}" description="The ccScript dialect">
    <feature>switchhook-core</feature>
    <feature>switchhook-module-telephony</feature>
    <bundle>mvn:org.switchhook/org.switchhook.dialect.ccscript/${project.version}</bundle>
  </feature>

  <feature name="switchhook-dialect-bayonnexml" version="${project.version}" description="The BayonneXML dialect">
    <feature>switchhook-web-library</feature>
    <bundle>mvn:org.switchhook/org.switchhook.dialect.bayonnexml/${project.version}</bundle>
  </feature>

  <feature name="switchhook-dialect-twiml" version="${project.version}" description="The TwiML dialect">
    <feature>switchhook-web-library</feature>
    <bundle>mvn:org.switchhook/org.switchhook.dialect.twiml/${project.version}</bundle>
  </feature>

  <!-- Script modules -->

  <feature name="switchhook-module-telephony" version="${project.version}" description="The commands and symbols of the telephone line">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.telephony/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-files" version="${project.version}" description="Commands that name, list and change files">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.files/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-string" version="${project.version}" description="Commands that edit strings">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.string/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-math" version="${project.version}" description="Functions and random numbers">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.math/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-time" version="${project.version}" description="The local date and time">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.time/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-sort" version="${project.version}" description="Sorting of arrays">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.sort/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-check" version="${project.version}" description="Tests on digits and card numbers">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.check/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-locker" version="${project.version}" description="Server-wide locks">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.locker/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-key" version="${project.version}" description="Strings that outlast the server">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.key/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-property" version="${project.version}" description="Records that are saved and loaded">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.property/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-csv" version="${project.version}" description="Rows for CSV files">
    <feature>switchhook-core</feature>
    <bundle start-level="30">mvn:de.siegmar/fastcsv/${fastcsv.version}</bundle>
    <bundle>mvn:org.switchhook/org.switchhook.module.csv/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-url" version="${project.version}" description="Building and examining URLs">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.url/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-routing" version="${project.version}" description="Routes, trunk groups, service levels and the schedule">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.routing/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-libexec" version="${project.version}" description="External programs">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.libexec/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-sql" version="${project.version}" description="Databases: SQLite, PostgreSQL and DataSource services">
    <feature>switchhook-core</feature>
    <feature>switchhook-jdbc</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.sql/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-say" version="${project.version}" description="The say command">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.say/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-stream" version="${project.version}" description="The stream command">
    <feature>switchhook-web-library</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.stream/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-listen" version="${project.version}" description="The listen command, and answering machines">
    <feature>switchhook-web-library</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.listen/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-music" version="${project.version}" description="Music on hold">
    <feature>switchhook-meetings-library</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.music/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-recording" version="${project.version}" description="Recording in the background">
    <feature>switchhook-meetings-library</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.recording/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-conference" version="${project.version}" description="Conference rooms, supervisors and warm transfers">
    <feature>switchhook-meetings-library</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.conference/${project.version}</bundle>
  </feature>

  <feature name="switchhook-module-queue" version="${project.version}" description="Queues and their agents">
    <feature>switchhook-meetings-library</feature>
    <bundle>mvn:org.switchhook/org.switchhook.module.queue/${project.version}</bundle>
  </feature>

  <!-- Speech -->

  <feature name="switchhook-phrasebook-en" version="${project.version}" description="English phrases">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.phrasebook.en/${project.version}</bundle>
  </feature>

  <feature name="switchhook-phrasebook-fr" version="${project.version}" description="French phrases">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.phrasebook.fr/${project.version}</bundle>
  </feature>

  <feature name="switchhook-phrasebook-ru" version="${project.version}" description="Russian phrases">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.phrasebook.ru/${project.version}</bundle>
  </feature>

  <feature name="switchhook-synthesizer-program" version="${project.version}" description="Speech from a local program">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.synthesizer.program/${project.version}</bundle>
  </feature>

  <feature name="switchhook-synthesizer-http" version="${project.version}" description="Speech from an HTTP endpoint">
    <feature>switchhook-web-client</feature>
    <bundle>mvn:org.switchhook/org.switchhook.synthesizer.http/${project.version}</bundle>
  </feature>

  <feature name="switchhook-recognizer-http" version="${project.version}" description="Speech recognition by an HTTP endpoint">
    <feature>switchhook-web-library</feature>
    <bundle>mvn:org.switchhook/org.switchhook.recognizer.http/${project.version}</bundle>
  </feature>

  <!-- Devices -->

  <feature name="switchhook-device-ambe3k" version="${project.version}" description="AMBE-3000 and AMBE-3003 sticks">
    <feature>switchhook-serial</feature>
    <bundle>mvn:org.switchhook/org.switchhook.device.ambe3k/${project.version}</bundle>
  </feature>

  <feature name="switchhook-device-software" version="${project.version}" description="The installed codecs as a device">
    <feature>switchhook-core</feature>
    <bundle>mvn:org.switchhook/org.switchhook.device.software/${project.version}</bundle>
  </feature>

  <!-- Services -->

  <feature name="switchhook-console" version="${project.version}" description="Console commands and switchhook ctl">
    <feature>switchhook-core</feature>
    <feature>shell</feature>
    <feature>bundle</feature>
    <feature>feature</feature>
    <bundle start-level="39">mvn:org.switchhook/org.switchhook.shell/${project.version}</bundle>
    <bundle>mvn:org.switchhook/org.switchhook.service.console/${project.version}</bundle>
  </feature>

  <feature name="switchhook-records" version="${project.version}" description="Call records in SQLite or PostgreSQL">
    <feature>switchhook-core</feature>
    <feature>switchhook-jdbc</feature>
    <bundle start-level="30">mvn:de.siegmar/fastcsv/${fastcsv.version}</bundle>
    <bundle>mvn:org.switchhook/org.switchhook.service.records/${project.version}</bundle>
  </feature>

  <feature name="switchhook-http" version="${project.version}" description="The HTTP API, metrics and the dashboard">
    <feature>switchhook-core</feature>
    <feature>switchhook-jetty</feature>
    <feature>switchhook-pem</feature>
    <bundle start-level="30">mvn:org.eclipse.jetty/jetty-server/${jetty.version}</bundle>
    <bundle>mvn:org.switchhook/org.switchhook.service.http/${project.version}</bundle>
  </feature>

  <feature name="switchhook-xmlrpc" version="${project.version}" description="Bayonne's XML-RPC methods">
    <feature>switchhook-http</feature>
    <bundle>mvn:org.switchhook/org.switchhook.service.xmlrpc/${project.version}</bundle>
  </feature>

  <feature name="switchhook-cluster" version="${project.version}" description="Several servers as one, over Redis">
    <feature>switchhook-core</feature>
    <feature>switchhook-pem</feature>
    <bundle>mvn:org.switchhook/org.switchhook.service.cluster/${project.version}</bundle>
  </feature>

  <!-- protobuf-java is part of the platform only because copying it for each generation would slow every start. -->
  <feature name="switchhook-codecserver" version="${project.version}" description="The codecserver protocol, as server and as client">
    <feature>switchhook-core</feature>
    <bundle start-level="30">mvn:com.google.protobuf/protobuf-java/${protobuf.version}</bundle>
    <bundle>mvn:org.switchhook/org.switchhook.service.codecserver/${project.version}</bundle>
  </feature>
</features>
