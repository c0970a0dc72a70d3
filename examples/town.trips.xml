<?xml version="1.0" encoding="UTF-8"?>
<routes>
    <vType id="car" sigma="0" speedDev="0"/>
    <trip id="commuter" type="car" depart="0" from="A0B0" to="C2D2"/>
    <trip id="taxi" type="car" depart="0:02:00" from="A1B1" to="B1A1">
        <stop edge="C1C2" endPos="90" duration="20"/>
        <stop edge="D0C0" endPos="100" duration="20"/>
    </trip>
    <flow id="vans" type="car" begin="300" end="600" number="4" from="D2D1" to="B0A0"/>
</routes>
