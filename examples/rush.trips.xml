<?xml version="1.0" encoding="UTF-8"?>
<routes>
    <!-- A quarter of an hour in the town, in which most drivers cross from west to east. -->
    <flow id="market-east" end="900" vehsPerHour="520" from="A1B1" to="C1D1"/>
    <flow id="market-west" end="900" vehsPerHour="280" from="D1C1" to="B1A1"/>
    <flow id="quay-east" end="900" vehsPerHour="340" from="A0B0" to="D1D2"/>
    <flow id="hill-east" end="900" vehsPerHour="310" from="A2B2" to="D1D0"/>
    <flow id="birch-north" end="900" vehsPerHour="130" from="B0B1" to="B2A2"/>
    <flow id="canal-south" end="900" vehsPerHour="110" from="C2C1" to="C0B0"/>
</routes>
