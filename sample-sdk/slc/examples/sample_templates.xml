<?xml version="1.0" encoding="UTF-8"?>
<!-- The catalogue that 'sdkgen list examples' and 'sdkgen new' read. -->
<catalogue>
  <descriptors name="hello" label="Logs the configuration that it was built with">
    <properties key="projectFilePaths" value="hello/hello.slcp"/>
    <properties key="boardCompatibility" value="board_mps2"/>
    <properties key="partCompatibility" value="an38[0-9]"/>
  </descriptors>
</catalogue>
