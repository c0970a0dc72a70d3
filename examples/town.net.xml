<?xml version="1.0" encoding="UTF-8"?>

<!-- Written by make_town.py. -->

<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="13.00,12.00" convBoundary="0.00,0.00,725.00,447.00" origBoundary="-13.00,-12.00,712.00,435.00" projParameter="!"/>

    <edge id=":A0_0" function="internal">
        <lane id=":A0_0_0" index="0" speed="6.11" length="9.81" shape="-0.47,4.74 -0.76,1.92 -0.01,-0.01 1.77,-1.05 4.60,-1.21"/>
    </edge>
    <edge id=":A0_1" function="internal">
        <lane id=":A0_1_0" index="0" speed="3.92" length="3.27" shape="4.33,1.98 3.39,2.03 2.79,2.38 2.54,3.02 2.64,3.96"/>
    </edge>
    <edge id=":A1_0" function="internal">
        <lane id=":A1_0_0" index="0" speed="13.89" length="13.87" shape="42.20,179.92 41.80,176.37 41.32,173.04 40.71,169.74 39.91,166.25"/>
    </edge>
    <edge id=":A1_1" function="internal">
        <lane id=":A1_1_0" index="0" speed="7.73" length="4.18" shape="42.20,179.92 42.37,175.74"/>
    </edge>
    <edge id=":A1_2" function="internal">
        <lane id=":A1_2_0" index="0" speed="3.65" length="1.44" shape="42.20,179.92 42.87,178.65"/>
    </edge>
    <edge id=":A1_9" function="internal">
        <lane id=":A1_9_0" index="0" speed="7.73" length="10.70" shape="42.37,175.74 43.88,172.85 46.72,171.26 50.89,170.95"/>
    </edge>
    <edge id=":A1_10" function="internal">
        <lane id=":A1_10_0" index="0" speed="3.65" length="3.23" shape="42.87,178.65 43.63,178.17 44.46,178.49 45.38,179.60"/>
    </edge>
    <edge id=":A1_3" function="internal">
        <lane id=":A1_3_0" index="0" speed="6.17" length="9.05" shape="50.67,174.14 48.13,174.33 46.40,175.30 45.49,177.06 45.38,179.60"/>
    </edge>
    <edge id=":A1_4" function="internal">
        <lane id=":A1_4_0" index="0" speed="9.16" length="14.35" shape="50.67,174.14 46.65,173.41 43.51,171.86 41.27,169.47 39.91,166.25"/>
    </edge>
    <edge id=":A1_5" function="internal">
        <lane id=":A1_5_0" index="0" speed="3.65" length="1.44" shape="50.67,174.14 49.53,173.26"/>
    </edge>
    <edge id=":A1_11" function="internal">
        <lane id=":A1_11_0" index="0" speed="3.65" length="3.23" shape="49.53,173.26 49.19,172.43 49.64,171.66 50.89,170.95"/>
    </edge>
    <edge id=":A1_6" function="internal">
        <lane id=":A1_6_0" index="0" speed="7.84" length="10.31" shape="43.02,165.48 43.98,167.70 45.61,169.35 47.92,170.43 50.89,170.95"/>
    </edge>
    <edge id=":A1_7" function="internal">
        <lane id=":A1_7_0" index="0" speed="13.89" length="14.33" shape="43.02,165.48 43.83,169.03 44.46,172.49 44.97,175.98 45.38,179.60"/>
    </edge>
    <edge id=":A1_8" function="internal">
        <lane id=":A1_8_0" index="0" speed="3.65" length="1.44" shape="43.02,165.48 42.53,166.84"/>
    </edge>
    <edge id=":A1_12" function="internal">
        <lane id=":A1_12_0" index="0" speed="3.65" length="3.23" shape="42.53,166.84 41.85,167.42 40.98,167.22 39.91,166.25"/>
    </edge>
    <edge id=":A2_0" function="internal">
        <lane id=":A2_0_0" index="0" speed="6.12" length="6.65" shape="63.43,350.86 61.70,350.44 60.41,349.59 59.56,348.30 59.14,346.57"/>
    </edge>
    <edge id=":A2_1" function="internal">
        <lane id=":A2_1_0" index="0" speed="3.93" length="2.22" shape="62.33,346.24 62.47,346.82 62.75,347.25 63.18,347.54 63.76,347.67"/>
    </edge>
    <edge id=":B0_0" function="internal">
        <lane id=":B0_0_0" index="0" speed="7.40" length="9.73" shape="243.59,28.49 242.84,25.84 241.56,23.88 239.74,22.61 237.39,22.04"/>
    </edge>
    <edge id=":B0_1" function="internal">
        <lane id=":B0_1_0" index="0" speed="7.93" length="14.34" shape="243.59,28.49 243.52,24.54 244.75,21.56 247.27,19.56 251.08,18.53"/>
    </edge>
    <edge id=":B0_2" function="internal">
        <lane id=":B0_2_0" index="0" speed="3.65" length="1.44" shape="243.59,28.49 244.19,27.18"/>
    </edge>
    <edge id=":B0_9" function="internal">
        <lane id=":B0_9_0" index="0" speed="3.65" length="3.23" shape="244.19,27.18 244.91,26.66 245.77,26.92 246.75,27.98"/>
    </edge>
    <edge id=":B0_3" function="internal">
        <lane id=":B0_3_0" index="0" speed="6.42" length="9.04" shape="251.47,21.71 249.06,22.35 247.48,23.62 246.71,25.49 246.75,27.98"/>
    </edge>
    <edge id=":B0_4" function="internal">
        <lane id=":B0_4_0" index="0" speed="13.89" length="14.11" shape="251.47,21.71 247.88,22.07 244.44,22.26 240.99,22.25 237.39,22.04"/>
    </edge>
    <edge id=":B0_5" function="internal">
        <lane id=":B0_5_0" index="0" speed="3.65" length="1.44" shape="251.47,21.71 250.18,21.06"/>
    </edge>
    <edge id=":B0_10" function="internal">
        <lane id=":B0_10_0" index="0" speed="3.65" length="3.23" shape="250.18,21.06 249.69,20.31 249.99,19.47 251.08,18.53"/>
    </edge>
    <edge id=":B0_6" function="internal">
        <lane id=":B0_6_0" index="0" speed="13.89" length="13.45" shape="237.67,18.85 241.17,19.06 244.38,19.08 247.59,18.89 251.08,18.53"/>
    </edge>
    <edge id=":B0_7" function="internal">
        <lane id=":B0_7_0" index="0" speed="8.77" length="3.56" shape="237.67,18.85 241.13,19.67"/>
    </edge>
    <edge id=":B0_8" function="internal">
        <lane id=":B0_8_0" index="0" speed="3.65" length="1.44" shape="237.67,18.85 238.79,19.75"/>
    </edge>
    <edge id=":B0_11" function="internal">
        <lane id=":B0_11_0" index="0" speed="8.77" length="10.46" shape="241.13,19.67 243.79,21.46 245.67,24.23 246.75,27.98"/>
    </edge>
    <edge id=":B0_12" function="internal">
        <lane id=":B0_12_0" index="0" speed="3.65" length="3.23" shape="238.79,19.75 239.12,20.58 238.66,21.34 237.39,22.04"/>
    </edge>
    <edge id=":B1_0" function="internal">
        <lane id=":B1_0_0" index="0" speed="7.91" length="11.75" shape="270.50,196.56 269.68,193.44 268.13,191.15 265.86,189.68 262.87,189.03"/>
    </edge>
    <edge id=":B1_1" function="internal">
        <lane id=":B1_1_0" index="0" speed="13.89" length="16.41" shape="270.50,196.56 268.14,180.32"/>
    </edge>
    <edge id=":B1_2" function="internal">
        <lane id=":B1_2_0" index="0" speed="7.55" length="4.35" shape="270.50,196.56 270.55,192.21"/>
    </edge>
    <edge id=":B1_3" function="internal">
        <lane id=":B1_3_0" index="0" speed="3.65" length="1.44" shape="270.50,196.56 271.14,195.27"/>
    </edge>
    <edge id=":B1_16" function="internal">
        <lane id=":B1_16_0" index="0" speed="7.55" length="11.22" shape="270.55,192.21 270.55,192.07 272.08,189.15 275.09,187.80 279.57,188.01"/>
    </edge>
    <edge id=":B1_17" function="internal">
        <lane id=":B1_17_0" index="0" speed="3.65" length="3.23" shape="271.14,195.27 271.88,194.77 272.72,195.06 273.67,196.15"/>
    </edge>
    <edge id=":B1_4" function="internal">
        <lane id=":B1_4_0" index="0" speed="5.93" length="9.10" shape="278.97,191.15 276.35,191.03 274.60,191.82 273.70,193.52 273.67,196.15"/>
    </edge>
    <edge id=":B1_5" function="internal">
        <lane id=":B1_5_0" index="0" speed="13.89" length="16.25" shape="278.97,191.15 275.09,190.48 270.95,189.87 266.80,189.38 262.87,189.03"/>
    </edge>
    <edge id=":B1_6" function="internal">
        <lane id=":B1_6_0" index="0" speed="9.93" length="4.51" shape="278.97,191.15 274.78,189.80 274.69,189.74"/>
    </edge>
    <edge id=":B1_7" function="internal">
        <lane id=":B1_7_0" index="0" speed="3.65" length="1.44" shape="278.97,191.15 277.94,190.14"/>
    </edge>
    <edge id=":B1_18" function="internal">
        <lane id=":B1_18_0" index="0" speed="9.93" length="11.92" shape="274.69,189.74 271.58,187.55 269.36,184.39 268.14,180.32"/>
    </edge>
    <edge id=":B1_19" function="internal">
        <lane id=":B1_19_0" index="0" speed="3.65" length="3.23" shape="277.94,190.14 277.70,189.28 278.24,188.57 279.57,188.01"/>
    </edge>
    <edge id=":B1_8" function="internal">
        <lane id=":B1_8_0" index="0" speed="8.72" length="12.49" shape="271.30,179.81 272.23,182.88 273.92,185.27 276.37,186.98 279.57,188.01"/>
    </edge>
    <edge id=":B1_9" function="internal">
        <lane id=":B1_9_0" index="0" speed="13.89" length="16.51" shape="271.30,179.81 273.67,196.15"/>
    </edge>
    <edge id=":B1_10" function="internal">
        <lane id=":B1_10_0" index="0" speed="7.65" length="4.44" shape="271.30,179.81 271.37,184.11 271.31,184.24"/>
    </edge>
    <edge id=":B1_11" function="internal">
        <lane id=":B1_11_0" index="0" speed="3.65" length="1.44" shape="271.30,179.81 270.70,181.12"/>
    </edge>
    <edge id=":B1_20" function="internal">
        <lane id=":B1_20_0" index="0" speed="7.65" length="10.71" shape="271.31,184.24 269.99,187.08 267.16,188.72 262.87,189.03"/>
    </edge>
    <edge id=":B1_21" function="internal">
        <lane id=":B1_21_0" index="0" speed="3.65" length="3.23" shape="270.70,181.12 269.97,181.65 269.12,181.38 268.14,180.32"/>
    </edge>
    <edge id=":B1_12" function="internal">
        <lane id=":B1_12_0" index="0" speed="6.07" length="9.07" shape="263.09,185.84 265.66,185.65 267.36,184.67 268.18,182.89 268.14,180.32"/>
    </edge>
    <edge id=":B1_13" function="internal">
        <lane id=":B1_13_0" index="0" speed="13.89" length="16.63" shape="263.09,185.84 267.08,186.20 271.36,186.70 275.63,187.32 279.57,188.01"/>
    </edge>
    <edge id=":B1_14" function="internal">
        <lane id=":B1_14_0" index="0" speed="9.20" length="4.55" shape="263.09,185.84 267.25,186.73 267.51,186.89"/>
    </edge>
    <edge id=":B1_15" function="internal">
        <lane id=":B1_15_0" index="0" speed="3.65" length="1.44" shape="263.09,185.84 264.24,186.72"/>
    </edge>
    <edge id=":B1_22" function="internal">
        <lane id=":B1_22_0" index="0" speed="9.20" length="11.64" shape="267.51,186.89 270.40,188.74 272.54,191.88 273.67,196.15"/>
    </edge>
    <edge id=":B1_23" function="internal">
        <lane id=":B1_23_0" index="0" speed="3.65" length="3.23" shape="264.24,186.72 264.58,187.55 264.12,188.32 262.87,189.03"/>
    </edge>
    <edge id=":B2_0" function="internal">
        <lane id=":B2_0_0" index="0" speed="13.89" length="14.19" shape="300.88,375.78 297.31,375.14 293.88,374.61 290.44,374.17 286.84,373.77"/>
    </edge>
    <edge id=":B2_1" function="internal">
        <lane id=":B2_1_0" index="0" speed="9.25" length="3.61" shape="300.88,375.78 297.60,374.59 297.51,374.50"/>
    </edge>
    <edge id=":B2_2" function="internal">
        <lane id=":B2_2_0" index="0" speed="3.65" length="1.44" shape="300.88,375.78 299.85,374.77"/>
    </edge>
    <edge id=":B2_9" function="internal">
        <lane id=":B2_9_0" index="0" speed="9.25" length="10.95" shape="297.51,374.50 295.09,372.43 293.35,369.31 292.38,365.23"/>
    </edge>
    <edge id=":B2_10" function="internal">
        <lane id=":B2_10_0" index="0" speed="3.65" length="3.23" shape="299.85,374.77 299.62,373.91 300.16,373.20 301.49,372.64"/>
    </edge>
    <edge id=":B2_3" function="internal">
        <lane id=":B2_3_0" index="0" speed="7.95" length="10.54" shape="295.55,364.82 296.26,367.87 297.48,370.19 299.23,371.78 301.49,372.64"/>
    </edge>
    <edge id=":B2_4" function="internal">
        <lane id=":B2_4_0" index="0" speed="7.65" length="15.15" shape="295.55,364.82 295.49,369.12 294.02,372.05 291.14,373.60 286.84,373.77"/>
    </edge>
    <edge id=":B2_5" function="internal">
        <lane id=":B2_5_0" index="0" speed="3.65" length="1.44" shape="295.55,364.82 294.91,366.11"/>
    </edge>
    <edge id=":B2_11" function="internal">
        <lane id=":B2_11_0" index="0" speed="3.65" length="3.23" shape="294.91,366.11 294.17,366.61 293.33,366.32 292.38,365.23"/>
    </edge>
    <edge id=":B2_6" function="internal">
        <lane id=":B2_6_0" index="0" speed="6.06" length="9.07" shape="287.16,370.59 289.74,370.48 291.46,369.56 292.34,367.81 292.38,365.23"/>
    </edge>
    <edge id=":B2_7" function="internal">
        <lane id=":B2_7_0" index="0" speed="13.89" length="14.48" shape="287.16,370.59 290.81,370.99 294.35,371.45 297.88,371.99 301.49,372.64"/>
    </edge>
    <edge id=":B2_8" function="internal">
        <lane id=":B2_8_0" index="0" speed="3.65" length="1.44" shape="287.16,370.59 288.28,371.51"/>
    </edge>
    <edge id=":B2_12" function="internal">
        <lane id=":B2_12_0" index="0" speed="3.65" length="3.23" shape="288.28,371.51 288.59,372.34 288.11,373.10 286.84,373.77"/>
    </edge>
    <edge id=":C0_0" function="internal">
        <lane id=":C0_0_0" index="0" speed="6.81" length="9.65" shape="416.70,7.98 415.91,5.31 414.56,3.49 412.65,2.54 410.18,2.44"/>
    </edge>
    <edge id=":C0_1" function="internal">
        <lane id=":C0_1_0" index="0" speed="7.72" length="14.91" shape="416.70,7.98 416.61,3.79 417.94,0.81 420.68,-0.96 424.84,-1.50"/>
    </edge>
    <edge id=":C0_2" function="internal">
        <lane id=":C0_2_0" index="0" speed="3.65" length="1.44" shape="416.70,7.98 417.29,6.66"/>
    </edge>
    <edge id=":C0_9" function="internal">
        <lane id=":C0_9_0" index="0" speed="3.65" length="3.23" shape="417.29,6.66 418.02,6.14 418.87,6.40 419.86,7.46"/>
    </edge>
    <edge id=":C0_3" function="internal">
        <lane id=":C0_3_0" index="0" speed="6.16" length="9.05" shape="424.80,1.70 422.28,2.03 420.61,3.10 419.80,4.91 419.86,7.46"/>
    </edge>
    <edge id=":C0_4" function="internal">
        <lane id=":C0_4_0" index="0" speed="13.89" length="14.65" shape="424.80,1.70 421.11,1.70 417.48,1.82 413.86,2.06 410.18,2.44"/>
    </edge>
    <edge id=":C0_5" function="internal">
        <lane id=":C0_5_0" index="0" speed="3.65" length="1.44" shape="424.80,1.70 423.61,0.88"/>
    </edge>
    <edge id=":C0_10" function="internal">
        <lane id=":C0_10_0" index="0" speed="3.65" length="3.23" shape="423.61,0.88 423.22,0.08 423.63,-0.72 424.84,-1.50"/>
    </edge>
    <edge id=":C0_6" function="internal">
        <lane id=":C0_6_0" index="0" speed="13.89" length="15.08" shape="409.80,-0.74 413.54,-1.12 417.31,-1.37 421.08,-1.49 424.84,-1.50"/>
    </edge>
    <edge id=":C0_7" function="internal">
        <lane id=":C0_7_0" index="0" speed="8.25" length="4.06" shape="409.80,-0.74 413.62,-0.61 413.84,-0.51"/>
    </edge>
    <edge id=":C0_8" function="internal">
        <lane id=":C0_8_0" index="0" speed="3.65" length="1.44" shape="409.80,-0.74 411.08,-0.09"/>
    </edge>
    <edge id=":C0_11" function="internal">
        <lane id=":C0_11_0" index="0" speed="8.25" length="10.59" shape="413.84,-0.51 416.58,0.79 418.66,3.48 419.86,7.46"/>
    </edge>
    <edge id=":C0_12" function="internal">
        <lane id=":C0_12_0" index="0" speed="3.65" length="3.23" shape="411.08,-0.09 411.58,0.66 411.28,1.50 410.18,2.44"/>
    </edge>
    <edge id=":C1_0" function="internal">
        <lane id=":C1_0_0" index="0" speed="10.01" length="13.86" shape="455.20,231.62 453.67,228.37 451.51,225.84 448.70,224.04 445.26,222.96"/>
    </edge>
    <edge id=":C1_1" function="internal">
        <lane id=":C1_1_0" index="0" speed="13.89" length="17.36" shape="455.20,231.62 453.99,227.69 452.82,223.28 451.79,218.83 451.02,214.79"/>
    </edge>
    <edge id=":C1_2" function="internal">
        <lane id=":C1_2_0" index="0" speed="7.53" length="4.73" shape="455.20,231.62 454.37,227.14 454.42,226.98"/>
    </edge>
    <edge id=":C1_3" function="internal">
        <lane id=":C1_3_0" index="0" speed="3.65" length="1.44" shape="455.20,231.62 455.58,230.23"/>
    </edge>
    <edge id=":C1_16" function="internal">
        <lane id=":C1_16_0" index="0" speed="7.53" length="10.99" shape="454.42,226.98 455.33,223.98 458.07,222.13 462.59,221.60"/>
    </edge>
    <edge id=":C1_17" function="internal">
        <lane id=":C1_17_0" index="0" speed="3.65" length="3.23" shape="455.58,230.23 456.21,229.60 457.10,229.72 458.24,230.61"/>
    </edge>
    <edge id=":C1_4" function="internal">
        <lane id=":C1_4_0" index="0" speed="5.89" length="9.11" shape="462.52,224.80 459.90,225.11 458.31,226.18 457.76,228.01 458.24,230.61"/>
    </edge>
    <edge id=":C1_5" function="internal">
        <lane id=":C1_5_0" index="0" speed="13.89" length="17.37" shape="462.52,224.80 458.40,224.59 453.86,224.19 449.33,223.63 445.26,222.96"/>
    </edge>
    <edge id=":C1_6" function="internal">
        <lane id=":C1_6_0" index="0" speed="9.31" length="4.87" shape="462.52,224.80 458.09,224.09 457.75,223.89"/>
    </edge>
    <edge id=":C1_7" function="internal">
        <lane id=":C1_7_0" index="0" speed="3.65" length="1.44" shape="462.52,224.80 461.34,223.97"/>
    </edge>
    <edge id=":C1_18" function="internal">
        <lane id=":C1_18_0" index="0" speed="9.31" length="11.89" shape="457.75,223.89 454.70,222.18 452.34,219.08 451.02,214.79"/>
    </edge>
    <edge id=":C1_19" function="internal">
        <lane id=":C1_19_0" index="0" speed="3.65" length="3.23" shape="461.34,223.97 460.96,223.16 461.38,222.37 462.59,221.60"/>
    </edge>
    <edge id=":C1_8" function="internal">
        <lane id=":C1_8_0" index="0" speed="8.04" length="12.28" shape="454.17,214.26 455.14,217.41 456.87,219.68 459.36,221.08 462.59,221.60"/>
    </edge>
    <edge id=":C1_9" function="internal">
        <lane id=":C1_9_0" index="0" speed="13.89" length="16.86" shape="454.17,214.26 454.93,218.23 455.92,222.51 457.05,226.75 458.24,230.61"/>
    </edge>
    <edge id=":C1_10" function="internal">
        <lane id=":C1_10_0" index="0" speed="7.52" length="4.30" shape="454.17,214.26 454.28,218.57"/>
    </edge>
    <edge id=":C1_11" function="internal">
        <lane id=":C1_11_0" index="0" speed="3.65" length="1.44" shape="454.17,214.26 453.58,215.58"/>
    </edge>
    <edge id=":C1_20" function="internal">
        <lane id=":C1_20_0" index="0" speed="7.52" length="11.45" shape="454.28,218.57 454.28,218.83 452.84,221.81 449.83,223.18 445.26,222.96"/>
    </edge>
    <edge id=":C1_21" function="internal">
        <lane id=":C1_21_0" index="0" speed="3.65" length="3.23" shape="453.58,215.58 452.86,216.10 452.00,215.84 451.02,214.79"/>
    </edge>
    <edge id=":C1_12" function="internal">
        <lane id=":C1_12_0" index="0" speed="5.88" length="9.11" shape="445.86,219.81 448.50,219.94 450.24,219.15 451.08,217.43 451.02,214.79"/>
    </edge>
    <edge id=":C1_13" function="internal">
        <lane id=":C1_13_0" index="0" speed="13.89" length="16.84" shape="445.86,219.81 449.85,220.47 454.19,221.02 458.56,221.40 462.59,221.60"/>
    </edge>
    <edge id=":C1_14" function="internal">
        <lane id=":C1_14_0" index="0" speed="11.02" length="4.56" shape="445.86,219.81 449.56,221.25 450.04,221.59"/>
    </edge>
    <edge id=":C1_15" function="internal">
        <lane id=":C1_15_0" index="0" speed="3.65" length="1.44" shape="445.86,219.81 446.89,220.83"/>
    </edge>
    <edge id=":C1_22" function="internal">
        <lane id=":C1_22_0" index="0" speed="11.02" length="12.38" shape="450.04,221.59 453.24,223.86 456.32,227.15 458.24,230.61"/>
    </edge>
    <edge id=":C1_23" function="internal">
        <lane id=":C1_23_0" index="0" speed="3.65" length="3.23" shape="446.89,220.83 447.13,221.69 446.59,222.40 445.26,222.96"/>
    </edge>
    <edge id=":C2_0" function="internal">
        <lane id=":C2_0_0" index="0" speed="13.89" length="15.54" shape="524.68,419.44 509.37,416.74"/>
    </edge>
    <edge id=":C2_1" function="internal">
        <lane id=":C2_1_0" index="0" speed="10.36" length="3.75" shape="524.68,419.44 521.46,418.38 521.17,418.16"/>
    </edge>
    <edge id=":C2_2" function="internal">
        <lane id=":C2_2_0" index="0" speed="3.65" length="1.44" shape="524.68,419.44 523.60,418.48"/>
    </edge>
    <edge id=":C2_9" function="internal">
        <lane id=":C2_9_0" index="0" speed="10.36" length="12.00" shape="521.17,418.16 518.68,416.21 516.35,412.91 514.46,408.50"/>
    </edge>
    <edge id=":C2_10" function="internal">
        <lane id=":C2_10_0" index="0" speed="3.65" length="3.23" shape="523.60,418.48 523.32,417.63 523.83,416.90 525.14,416.28"/>
    </edge>
    <edge id=":C2_3" function="internal">
        <lane id=":C2_3_0" index="0" speed="9.18" length="12.23" shape="517.50,407.48 518.99,411.06 520.76,413.72 522.81,415.46 525.14,416.28"/>
    </edge>
    <edge id=":C2_4" function="internal">
        <lane id=":C2_4_0" index="0" speed="7.41" length="16.76" shape="517.50,407.48 518.45,412.42 517.41,415.61 514.38,417.05 509.37,416.74"/>
    </edge>
    <edge id=":C2_5" function="internal">
        <lane id=":C2_5_0" index="0" speed="3.65" length="1.44" shape="517.50,407.48 517.12,408.87"/>
    </edge>
    <edge id=":C2_11" function="internal">
        <lane id=":C2_11_0" index="0" speed="3.65" length="3.23" shape="517.12,408.87 516.49,409.51 515.60,409.38 514.46,408.50"/>
    </edge>
    <edge id=":C2_6" function="internal">
        <lane id=":C2_6_0" index="0" speed="5.68" length="9.23" shape="509.98,413.60 512.75,413.77 514.42,412.97 514.99,411.22 514.46,408.50"/>
    </edge>
    <edge id=":C2_7" function="internal">
        <lane id=":C2_7_0" index="0" speed="13.89" length="15.39" shape="509.98,413.60 525.14,416.28"/>
    </edge>
    <edge id=":C2_8" function="internal">
        <lane id=":C2_8_0" index="0" speed="3.65" length="1.44" shape="509.98,413.60 511.01,414.61"/>
    </edge>
    <edge id=":C2_12" function="internal">
        <lane id=":C2_12_0" index="0" speed="3.65" length="3.23" shape="511.01,414.61 511.25,415.48 510.70,416.18 509.37,416.74"/>
    </edge>
    <edge id=":D0_0" function="internal">
        <lane id=":D0_0_0" index="0" speed="3.91" length="2.48" shape="656.54,6.09 656.41,5.43 656.11,4.95 655.62,4.66 654.96,4.56"/>
    </edge>
    <edge id=":D0_1" function="internal">
        <lane id=":D0_1_0" index="0" speed="6.08" length="7.43" shape="655.00,1.36 656.99,1.67 658.45,2.54 659.36,3.96 659.73,5.95"/>
    </edge>
    <edge id=":D1_0" function="internal">
        <lane id=":D1_0_0" index="0" speed="7.56" length="9.89" shape="668.07,234.61 667.10,232.40 665.53,230.79 663.34,229.80 660.54,229.43"/>
    </edge>
    <edge id=":D1_1" function="internal">
        <lane id=":D1_1_0" index="0" speed="13.89" length="14.13" shape="668.07,234.61 667.26,231.09 666.68,227.69 666.30,224.26 666.07,220.65"/>
    </edge>
    <edge id=":D1_2" function="internal">
        <lane id=":D1_2_0" index="0" speed="3.65" length="1.44" shape="668.07,234.61 668.54,233.25"/>
    </edge>
    <edge id=":D1_9" function="internal">
        <lane id=":D1_9_0" index="0" speed="3.65" length="3.23" shape="668.54,233.25 669.21,232.66 670.09,232.84 671.16,233.80"/>
    </edge>
    <edge id=":D1_3" function="internal">
        <lane id=":D1_3_0" index="0" speed="13.89" length="13.46" shape="669.27,220.51 669.48,224.02 669.83,227.22 670.37,230.39 671.16,233.80"/>
    </edge>
    <edge id=":D1_4" function="internal">
        <lane id=":D1_4_0" index="0" speed="7.88" length="4.00" shape="669.27,220.51 668.88,224.49"/>
    </edge>
    <edge id=":D1_5" function="internal">
        <lane id=":D1_5_0" index="0" speed="3.65" length="1.44" shape="669.27,220.51 668.52,221.75"/>
    </edge>
    <edge id=":D1_10" function="internal">
        <lane id=":D1_10_0" index="0" speed="7.88" length="10.46" shape="668.88,224.49 667.29,227.30 664.51,228.95 660.54,229.43"/>
    </edge>
    <edge id=":D1_11" function="internal">
        <lane id=":D1_11_0" index="0" speed="3.65" length="3.23" shape="668.52,221.75 667.74,222.18 666.92,221.82 666.07,220.65"/>
    </edge>
    <edge id=":D1_6" function="internal">
        <lane id=":D1_6_0" index="0" speed="6.36" length="9.04" shape="660.61,226.23 663.10,225.93 664.83,224.90 665.83,223.14 666.07,220.65"/>
    </edge>
    <edge id=":D1_7" function="internal">
        <lane id=":D1_7_0" index="0" speed="8.91" length="14.06" shape="660.61,226.23 664.51,226.78 667.57,228.22 669.78,230.57 671.16,233.80"/>
    </edge>
    <edge id=":D1_8" function="internal">
        <lane id=":D1_8_0" index="0" speed="3.65" length="1.44" shape="660.61,226.23 661.80,227.05"/>
    </edge>
    <edge id=":D1_12" function="internal">
        <lane id=":D1_12_0" index="0" speed="3.65" length="3.23" shape="661.80,227.05 662.18,227.86 661.76,228.65 660.54,229.43"/>
    </edge>
    <edge id=":D2_0" function="internal">
        <lane id=":D2_0_0" index="0" speed="6.13" length="10.31" shape="725.33,441.93 725.68,444.93 724.91,446.92 723.01,447.91 720.00,447.89"/>
    </edge>
    <edge id=":D2_1" function="internal">
        <lane id=":D2_1_0" index="0" speed="3.93" length="3.44" shape="720.46,444.72 721.46,444.73 722.10,444.40 722.35,443.73 722.24,442.74"/>
    </edge>

    <edge id="A0A1" from="A0" to="A1" name="Abbey Road" priority="-1">
        <lane id="A0A1_0" index="0" speed="13.89" length="166.49" shape="2.64,3.96 43.02,165.48"/>
    </edge>
    <edge id="A0B0" from="A0" to="B0" name="Quay Street" priority="-1">
        <lane id="A0B0_0" index="0" speed="13.89" length="233.92" shape="4.60,-1.21 237.67,18.85"/>
    </edge>
    <edge id="A1A0" from="A1" to="A0" name="Abbey Road" priority="-1">
        <lane id="A1A0_0" index="0" speed="13.89" length="166.49" shape="39.91,166.25 -0.47,4.74"/>
    </edge>
    <edge id="A1A2" from="A1" to="A2" name="Abbey Road" priority="-1">
        <lane id="A1A2_0" index="0" speed="13.89" length="167.50" shape="45.38,179.60 62.33,346.24"/>
    </edge>
    <edge id="A1B1" from="A1" to="B1" name="Market Street" priority="-1">
        <lane id="A1B1_0" index="0" speed="13.89" length="212.72" shape="50.89,170.95 263.09,185.84"/>
    </edge>
    <edge id="A2A1" from="A2" to="A1" name="Abbey Road" priority="-1">
        <lane id="A2A1_0" index="0" speed="13.89" length="167.50" shape="59.14,346.57 42.20,179.92"/>
    </edge>
    <edge id="A2B2" from="A2" to="B2" name="Hill Road" priority="-1">
        <lane id="A2B2_0" index="0" speed="13.89" length="224.58" shape="63.76,347.67 287.16,370.59"/>
    </edge>
    <edge id="B0A0" from="B0" to="A0" name="Quay Street" priority="-1">
        <lane id="B0A0_0" index="0" speed="13.89" length="233.92" shape="237.39,22.04 4.33,1.98"/>
    </edge>
    <edge id="B0B1" from="B0" to="B1" name="Birch Lane" priority="-1">
        <lane id="B0B1_0" index="0" speed="13.89" length="153.80" shape="246.75,27.98 271.30,179.81"/>
    </edge>
    <edge id="B0C0" from="B0" to="C0" name="Quay Street" priority="-1">
        <lane id="B0C0_0" index="0" speed="13.89" length="159.88" shape="251.08,18.53 409.80,-0.74"/>
    </edge>
    <edge id="B1A1" from="B1" to="A1" name="Market Street" priority="-1">
        <lane id="B1A1_0" index="0" speed="13.89" length="212.72" shape="262.87,189.03 50.67,174.14"/>
    </edge>
    <edge id="B1B0" from="B1" to="B0" name="Birch Lane" priority="-1">
        <lane id="B1B0_0" index="0" speed="13.89" length="153.80" shape="268.14,180.32 243.59,28.49"/>
    </edge>
    <edge id="B1B2" from="B1" to="B2" name="Birch Lane" priority="-1">
        <lane id="B1B2_0" index="0" speed="13.89" length="170.09" shape="273.67,196.15 295.55,364.82"/>
    </edge>
    <edge id="B1C1" from="B1" to="C1" name="Market Street" priority="-1">
        <lane id="B1C1_0" index="0" speed="13.89" length="169.30" shape="279.57,188.01 445.86,219.81"/>
    </edge>
    <edge id="B2A2" from="B2" to="A2" name="Hill Road" priority="-1">
        <lane id="B2A2_0" index="0" speed="13.89" length="224.58" shape="286.84,373.77 63.43,350.86"/>
    </edge>
    <edge id="B2B1" from="B2" to="B1" name="Birch Lane" priority="-1">
        <lane id="B2B1_0" index="0" speed="13.89" length="170.09" shape="292.38,365.23 270.50,196.56"/>
    </edge>
    <edge id="B2C2" from="B2" to="C2" name="Hill Road" priority="-1">
        <lane id="B2C2_0" index="0" speed="13.89" length="212.47" shape="301.49,372.64 509.98,413.60"/>
    </edge>
    <edge id="C0B0" from="C0" to="B0" name="Quay Street" priority="-1">
        <lane id="C0B0_0" index="0" speed="13.89" length="159.88" shape="410.18,2.44 251.47,21.71"/>
    </edge>
    <edge id="C0C1" from="C0" to="C1" name="Canal Street" priority="-1">
        <lane id="C0C1_0" index="0" speed="13.89" length="209.63" shape="419.86,7.46 454.17,214.26"/>
    </edge>
    <edge id="C0D0" from="C0" to="D0" name="Quay Street" priority="-1">
        <lane id="C0D0_0" index="0" speed="13.89" length="230.17" shape="424.84,-1.50 655.00,1.36"/>
    </edge>
    <edge id="C1B1" from="C1" to="B1" name="Market Street" priority="-1">
        <lane id="C1B1_0" index="0" speed="13.89" length="169.30" shape="445.26,222.96 278.97,191.15"/>
    </edge>
    <edge id="C1C0" from="C1" to="C0" name="Canal Street" priority="-1">
        <lane id="C1C0_0" index="0" speed="13.89" length="209.63" shape="451.02,214.79 416.70,7.98"/>
    </edge>
    <edge id="C1C2" from="C1" to="C2" name="Canal Street" priority="-1">
        <lane id="C1C2_0" index="0" speed="13.89" length="186.54" shape="458.24,230.61 517.50,407.48"/>
    </edge>
    <edge id="C1D1" from="C1" to="D1" name="Market Street" priority="-1">
        <lane id="C1D1_0" index="0" speed="13.89" length="198.08" shape="462.59,221.60 660.61,226.23"/>
    </edge>
    <edge id="C2B2" from="C2" to="B2" name="Hill Road" priority="-1">
        <lane id="C2B2_0" index="0" speed="13.89" length="212.47" shape="509.37,416.74 300.88,375.78"/>
    </edge>
    <edge id="C2C1" from="C2" to="C1" name="Canal Street" priority="-1">
        <lane id="C2C1_0" index="0" speed="13.89" length="186.54" shape="514.46,408.50 455.20,231.62"/>
    </edge>
    <edge id="C2D2" from="C2" to="D2" name="Hill Road" priority="-1">
        <lane id="C2D2_0" index="0" speed="13.89" length="197.38" shape="525.14,416.28 720.46,444.72"/>
    </edge>
    <edge id="D0C0" from="D0" to="C0" name="Quay Street" priority="-1">
        <lane id="D0C0_0" index="0" speed="13.89" length="230.17" shape="654.96,4.56 424.80,1.70"/>
    </edge>
    <edge id="D0D1" from="D0" to="D1" name="Dock Road" priority="-1">
        <lane id="D0D1_0" index="0" speed="13.89" length="214.77" shape="659.73,5.95 669.27,220.51"/>
    </edge>
    <edge id="D1C1" from="D1" to="C1" name="Market Street" priority="-1">
        <lane id="D1C1_0" index="0" speed="13.89" length="198.08" shape="660.54,229.43 462.52,224.80"/>
    </edge>
    <edge id="D1D0" from="D1" to="D0" name="Dock Road" priority="-1">
        <lane id="D1D0_0" index="0" speed="13.89" length="214.77" shape="666.07,220.65 656.54,6.09"/>
    </edge>
    <edge id="D1D2" from="D1" to="D2" name="Dock Road" priority="-1">
        <lane id="D1D2_0" index="0" speed="13.89" length="215.06" shape="671.16,233.80 725.33,441.93"/>
    </edge>
    <edge id="D2C2" from="D2" to="C2" name="Hill Road" priority="-1">
        <lane id="D2C2_0" index="0" speed="13.89" length="197.38" shape="720.00,447.89 524.68,419.44"/>
    </edge>
    <edge id="D2D1" from="D2" to="D1" name="Dock Road" priority="-1">
        <lane id="D2D1_0" index="0" speed="13.89" length="215.06" shape="722.24,442.74 668.07,234.61"/>
    </edge>

    <tlLogic id="A1" type="static" programID="0" offset="47">
        <phase duration="42" state="GggrrrGGg"/>
        <phase duration="3"  state="yyyrrrGyy"/>
        <phase duration="42" state="rrrGGgGrr"/>
        <phase duration="3"  state="rrryyyGrr"/>
    </tlLogic>
    <tlLogic id="B0" type="static" programID="0" offset="11">
        <phase duration="42" state="rrrGGgGgg"/>
        <phase duration="3"  state="rrrGyyyyy"/>
        <phase duration="42" state="GGgGrrrrr"/>
        <phase duration="3"  state="yyyGrrrrr"/>
    </tlLogic>
    <tlLogic id="B1" type="static" programID="0" offset="77">
        <phase duration="42" state="GGggrrrrGGggrrrr"/>
        <phase duration="3"  state="yyyyrrrryyyyrrrr"/>
        <phase duration="42" state="rrrrGGggrrrrGGgg"/>
        <phase duration="3"  state="rrrryyyyrrrryyyy"/>
    </tlLogic>
    <tlLogic id="B2" type="static" programID="0" offset="43">
        <phase duration="42" state="GggrrrGGg"/>
        <phase duration="3"  state="yyyrrrGyy"/>
        <phase duration="42" state="rrrGGgGrr"/>
        <phase duration="3"  state="rrryyyGrr"/>
    </tlLogic>
    <tlLogic id="C0" type="static" programID="0" offset="85">
        <phase duration="42" state="rrrGGgGgg"/>
        <phase duration="3"  state="rrrGyyyyy"/>
        <phase duration="42" state="GGgGrrrrr"/>
        <phase duration="3"  state="yyyGrrrrr"/>
    </tlLogic>
    <tlLogic id="C1" type="static" programID="0" offset="49">
        <phase duration="42" state="GGggrrrrGGggrrrr"/>
        <phase duration="3"  state="yyyyrrrryyyyrrrr"/>
        <phase duration="42" state="rrrrGGggrrrrGGgg"/>
        <phase duration="3"  state="rrrryyyyrrrryyyy"/>
    </tlLogic>
    <tlLogic id="C2" type="static" programID="0" offset="64">
        <phase duration="42" state="GggrrrGGg"/>
        <phase duration="3"  state="yyyrrrGyy"/>
        <phase duration="42" state="rrrGGgGrr"/>
        <phase duration="3"  state="rrryyyGrr"/>
    </tlLogic>
    <tlLogic id="D1" type="static" programID="0" offset="31">
        <phase duration="42" state="GGgGggrrr"/>
        <phase duration="3"  state="Gyyyyyrrr"/>
        <phase duration="42" state="GrrrrrGGg"/>
        <phase duration="3"  state="Grrrrryyy"/>
    </tlLogic>

    <junction id="A0" type="priority" x="0.00" y="0.00" incLanes="A1A0_0 B0A0_0" intLanes=":A0_0_0 :A0_1_0" shape="-2.02,5.12 4.19,3.57 4.74,-2.80 2.07,-2.80 0.02,-2.26 -1.42,-1.21 -2.23,0.38 -2.43,2.49">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="A1" type="traffic_light" x="43.00" y="172.00" incLanes="A2A1_0 B1A1_0 A0A1_0" intLanes=":A1_0_0 :A1_9_0 :A1_10_0 :A1_3_0 :A1_4_0 :A1_11_0 :A1_6_0 :A1_7_0 :A1_12_0" shape="40.61,180.09 46.97,179.44 47.19,177.26 47.67,176.52 48.39,176.02 49.35,175.76 50.56,175.74 51.01,169.35 47.86,168.71 46.66,168.10 45.72,167.29 45.02,166.29 44.57,165.09 38.36,166.64 39.05,169.46 39.53,171.56 39.85,173.30 40.08,175.06 40.31,177.19">
        <request index="0" response="000000000" foes="100010000" cont="0"/>
        <request index="1" response="011000000" foes="011110000" cont="1"/>
        <request index="2" response="010001000" foes="010001000" cont="1"/>
        <request index="3" response="010000000" foes="010000100" cont="0"/>
        <request index="4" response="010000011" foes="110000011" cont="0"/>
        <request index="5" response="001000010" foes="001000010" cont="1"/>
        <request index="6" response="000000000" foes="000100010" cont="0"/>
        <request index="7" response="000000000" foes="000011110" cont="0"/>
        <request index="8" response="000010001" foes="000010001" cont="1"/>
    </junction>
    <junction id="A2" type="priority" x="61.00" y="349.00" incLanes="B2A2_0 A1A2_0" intLanes=":A2_0_0 :A2_1_0" shape="63.27,352.45 63.92,346.08 57.55,346.73 58.42,349.67 59.24,350.75 60.33,351.58 61.67,352.14">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="B0" type="traffic_light" x="244.00" y="21.00" incLanes="B1B0_0 C0B0_0 A0B0_0" intLanes=":B0_0_0 :B0_1_0 :B0_9_0 :B0_3_0 :B0_4_0 :B0_10_0 :B0_6_0 :B0_11_0 :B0_12_0" shape="242.01,28.75 248.33,27.72 248.42,25.48 248.84,24.64 249.53,24.00 250.47,23.55 251.66,23.29 250.89,16.94 248.12,17.28 246.06,17.50 244.36,17.60 242.65,17.60 240.59,17.48 237.80,17.25 237.25,23.63 239.55,24.35 240.44,25.08 241.14,26.06 241.66,27.28">
        <request index="0" response="000010000" foes="100010000" cont="0"/>
        <request index="1" response="011010000" foes="011110000" cont="0"/>
        <request index="2" response="010001000" foes="010001000" cont="1"/>
        <request index="3" response="000000000" foes="010000100" cont="0"/>
        <request index="4" response="000000000" foes="110000011" cont="0"/>
        <request index="5" response="001000010" foes="001000010" cont="1"/>
        <request index="6" response="000000000" foes="000100010" cont="0"/>
        <request index="7" response="000011000" foes="000011110" cont="1"/>
        <request index="8" response="000010001" foes="000010001" cont="1"/>
    </junction>
    <junction id="B1" type="traffic_light" x="271.00" y="188.00" incLanes="B2B1_0 C1B1_0 B0B1_0 A1B1_0" intLanes=":B1_0_0 :B1_1_0 :B1_16_0 :B1_17_0 :B1_4_0 :B1_5_0 :B1_18_0 :B1_19_0 :B1_8_0 :B1_9_0 :B1_20_0 :B1_21_0 :B1_12_0 :B1_13_0 :B1_22_0 :B1_23_0" shape="268.91,196.76 275.26,195.94 275.41,193.82 275.85,193.15 276.55,192.75 277.48,192.61 278.67,192.73 279.87,186.44 276.40,185.16 275.09,184.14 274.06,182.86 273.33,181.34 272.88,179.56 266.56,180.58 266.47,182.74 266.04,183.47 265.35,183.96 264.41,184.22 263.21,184.25 262.76,190.63 265.84,191.48 267.00,192.35 267.89,193.52 268.53,194.99">
        <request index="0"  response="0000000000000000" foes="1000010000100000" cont="0"/>
        <request index="1"  response="0100000001000000" foes="0111110001100000" cont="0"/>
        <request index="2"  response="0100001101000000" foes="0110001111100000" cont="1"/>
        <request index="3"  response="0100001000010000" foes="0100001000010000" cont="1"/>
        <request index="4"  response="0000001000000000" foes="0100001000001000" cont="0"/>
        <request index="5"  response="0000011000000111" foes="1100011000000111" cont="0"/>
        <request index="6"  response="0011011000000110" foes="0111111000000110" cont="1"/>
        <request index="7"  response="0010000100000100" foes="0010000100000100" cont="1"/>
        <request index="8"  response="0000000000000000" foes="0010000010000100" cont="0"/>
        <request index="9"  response="0100000001000000" foes="0110000001111100" cont="0"/>
        <request index="10" response="0100000001000011" foes="1110000001100011" cont="1"/>
        <request index="11" response="0001000001000010" foes="0001000001000010" cont="1"/>
        <request index="12" response="0000000000000010" foes="0000100001000010" cont="0"/>
        <request index="13" response="0000011100000110" foes="0000011111000110" cont="0"/>
        <request index="14" response="0000011001110110" foes="0000011001111110" cont="1"/>
        <request index="15" response="0000010000100001" foes="0000010000100001" cont="1"/>
    </junction>
    <junction id="B2" type="traffic_light" x="295.00" y="373.00" incLanes="C2B2_0 B1B2_0 A2B2_0" intLanes=":B2_0_0 :B2_9_0 :B2_10_0 :B2_3_0 :B2_4_0 :B2_11_0 :B2_6_0 :B2_7_0 :B2_12_0" shape="300.57,377.35 301.80,371.07 299.54,370.01 298.67,369.07 297.99,367.86 297.47,366.37 297.14,364.61 290.79,365.44 290.64,367.60 290.18,368.31 289.48,368.78 288.53,369.01 287.33,369.00 286.67,375.36 289.65,375.67 291.85,375.90 293.66,376.12 295.46,376.40 297.63,376.79">
        <request index="0" response="000000000" foes="100010000" cont="0"/>
        <request index="1" response="011000000" foes="011110000" cont="1"/>
        <request index="2" response="010001000" foes="010001000" cont="1"/>
        <request index="3" response="010000000" foes="010000100" cont="0"/>
        <request index="4" response="010000011" foes="110000011" cont="0"/>
        <request index="5" response="001000010" foes="001000010" cont="1"/>
        <request index="6" response="000000000" foes="000100010" cont="0"/>
        <request index="7" response="000000000" foes="000011110" cont="0"/>
        <request index="8" response="000010001" foes="000010001" cont="1"/>
    </junction>
    <junction id="C0" type="traffic_light" x="417.00" y="0.00" incLanes="C1C0_0 D0C0_0 B0C0_0" intLanes=":C0_0_0 :C0_1_0 :C0_9_0 :C0_3_0 :C0_4_0 :C0_10_0 :C0_6_0 :C0_11_0 :C0_12_0" shape="415.12,8.24 421.44,7.19 421.52,5.01 421.95,4.25 422.63,3.71 423.58,3.39 424.78,3.30 424.86,-3.10 421.61,-3.14 419.20,-3.15 417.21,-3.09 415.23,-2.96 412.84,-2.71 409.60,-2.33 410.37,4.03 412.67,4.28 413.55,4.84 414.25,5.69 414.78,6.82">
        <request index="0" response="000010000" foes="100010000" cont="0"/>
        <request index="1" response="011010000" foes="011110000" cont="0"/>
        <request index="2" response="010001000" foes="010001000" cont="1"/>
        <request index="3" response="000000000" foes="010000100" cont="0"/>
        <request index="4" response="000000000" foes="110000011" cont="0"/>
        <request index="5" response="001000010" foes="001000010" cont="1"/>
        <request index="6" response="000000000" foes="000100010" cont="0"/>
        <request index="7" response="000011000" foes="000011110" cont="1"/>
        <request index="8" response="000010001" foes="000010001" cont="1"/>
    </junction>
    <junction id="C1" type="traffic_light" x="454.00" y="223.00" incLanes="C2C1_0 D1C1_0 C0C1_0 B1C1_0" intLanes=":C1_0_0 :C1_1_0 :C1_16_0 :C1_17_0 :C1_4_0 :C1_5_0 :C1_18_0 :C1_19_0 :C1_8_0 :C1_9_0 :C1_20_0 :C1_21_0 :C1_12_0 :C1_13_0 :C1_22_0 :C1_23_0" shape="453.68,232.13 459.75,230.10 459.49,228.00 459.80,227.28 460.40,226.77 461.29,226.48 462.48,226.40 462.63,220.00 459.24,219.27 457.96,218.43 456.95,217.27 456.21,215.80 455.75,214.00 449.44,215.05 449.36,217.16 448.95,217.82 448.27,218.22 447.35,218.36 446.16,218.24 444.96,224.53 447.04,225.09 448.86,225.93 450.44,227.06 451.77,228.47 452.85,230.16">
        <request index="0"  response="0000000000000000" foes="1000010000100000" cont="0"/>
        <request index="1"  response="0100000001000000" foes="0111110001100000" cont="0"/>
        <request index="2"  response="0100001101000000" foes="0110001111100000" cont="1"/>
        <request index="3"  response="0100001000010000" foes="0100001000010000" cont="1"/>
        <request index="4"  response="0000001000000000" foes="0100001000001000" cont="0"/>
        <request index="5"  response="0000011000000111" foes="1100011000000111" cont="0"/>
        <request index="6"  response="0011011000000110" foes="0111111000000110" cont="1"/>
        <request index="7"  response="0010000100000100" foes="0010000100000100" cont="1"/>
        <request index="8"  response="0000000000000000" foes="0010000010000100" cont="0"/>
        <request index="9"  response="0100000001000000" foes="0110000001111100" cont="0"/>
        <request index="10" response="0100000001000011" foes="1110000001100011" cont="1"/>
        <request index="11" response="0001000001000010" foes="0001000001000010" cont="1"/>
        <request index="12" response="0000000000000010" foes="0000100001000010" cont="0"/>
        <request index="13" response="0000011100000110" foes="0000011111000110" cont="0"/>
        <request index="14" response="0000011001110110" foes="0000011001111110" cont="1"/>
        <request index="15" response="0000010000100001" foes="0000010000100001" cont="1"/>
    </junction>
    <junction id="C2" type="traffic_light" x="519.00" y="417.00" incLanes="D2C2_0 C1C2_0 B2C2_0" intLanes=":C2_0_0 :C2_9_0 :C2_10_0 :C2_3_0 :C2_4_0 :C2_11_0 :C2_6_0 :C2_7_0 :C2_12_0" shape="524.44,421.03 525.37,414.69 522.90,413.58 521.80,412.48 520.78,411.01 519.86,409.17 519.02,406.97 512.95,409.01 513.22,411.03 512.92,411.66 512.33,412.04 511.46,412.16 510.29,412.03 509.06,418.31">
        <request index="0" response="000000000" foes="100010000" cont="0"/>
        <request index="1" response="011000000" foes="011110000" cont="1"/>
        <request index="2" response="010001000" foes="010001000" cont="1"/>
        <request index="3" response="010000000" foes="010000100" cont="0"/>
        <request index="4" response="010000011" foes="110000011" cont="0"/>
        <request index="5" response="001000010" foes="001000010" cont="1"/>
        <request index="6" response="000000000" foes="000100010" cont="0"/>
        <request index="7" response="000000000" foes="000011110" cont="0"/>
        <request index="8" response="000010001" foes="000010001" cont="1"/>
    </junction>
    <junction id="D0" type="priority" x="658.00" y="3.00" incLanes="D1D0_0 C0D0_0" intLanes=":D0_0_0 :D0_1_0" shape="654.94,6.16 661.33,5.88 660.51,2.51 659.62,1.33 658.41,0.48 656.87,-0.05 655.02,-0.24">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="D1" type="traffic_light" x="668.00" y="228.00" incLanes="D2D1_0 D0D1_0 C1D1_0" intLanes=":D1_0_0 :D1_1_0 :D1_9_0 :D1_3_0 :D1_10_0 :D1_11_0 :D1_6_0 :D1_7_0 :D1_12_0" shape="666.52,235.01 672.71,233.40 672.02,230.70 671.57,228.68 671.28,227.00 671.11,225.30 670.99,223.23 670.87,220.44 664.47,220.72 664.13,222.93 663.61,223.70 662.85,224.24 661.87,224.54 660.65,224.63 660.50,231.03 663.40,231.52 664.51,232.08 665.40,232.85 666.07,233.83">
        <request index="0" response="000000000" foes="100010000" cont="0"/>
        <request index="1" response="000000000" foes="011110000" cont="0"/>
        <request index="2" response="010001000" foes="010001000" cont="1"/>
        <request index="3" response="000000000" foes="010000100" cont="0"/>
        <request index="4" response="000000011" foes="110000011" cont="1"/>
        <request index="5" response="001000010" foes="001000010" cont="1"/>
        <request index="6" response="000000010" foes="000100010" cont="0"/>
        <request index="7" response="000011010" foes="000011110" cont="0"/>
        <request index="8" response="000010001" foes="000010001" cont="1"/>
    </junction>
    <junction id="D2" type="priority" x="725.00" y="447.00" incLanes="D1D2_0 C2D2_0" intLanes=":D2_0_0 :D2_1_0" shape="726.88,441.53 720.69,443.14 719.77,449.47 722.62,449.64 724.80,449.21 726.32,448.18 727.17,446.56 727.36,444.34">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>

    <junction id=":A1_9_0" type="internal" x="42.37" y="175.74" incLanes=":A1_1_0 A0A1_0" intLanes=":A1_4_0 :A1_5_0 :A1_6_0 :A1_7_0"/>
    <junction id=":A1_10_0" type="internal" x="42.87" y="178.65" incLanes=":A1_2_0 A0A1_0 B1A1_0" intLanes=":A1_3_0 :A1_7_0"/>
    <junction id=":A1_11_0" type="internal" x="49.53" y="173.26" incLanes=":A1_5_0 A0A1_0 A2A1_0" intLanes=":A1_1_0 :A1_6_0"/>
    <junction id=":A1_12_0" type="internal" x="42.53" y="166.84" incLanes=":A1_8_0 A2A1_0 B1A1_0" intLanes=":A1_0_0 :A1_4_0"/>
    <junction id=":B0_9_0" type="internal" x="244.19" y="27.18" incLanes=":B0_2_0 A0B0_0 C0B0_0" intLanes=":B0_3_0 :B0_7_0"/>
    <junction id=":B0_10_0" type="internal" x="250.18" y="21.06" incLanes=":B0_5_0 A0B0_0 B1B0_0" intLanes=":B0_1_0 :B0_6_0"/>
    <junction id=":B0_11_0" type="internal" x="241.13" y="19.67" incLanes=":B0_7_0 C0B0_0" intLanes=":B0_1_0 :B0_2_0 :B0_3_0 :B0_4_0"/>
    <junction id=":B0_12_0" type="internal" x="238.79" y="19.75" incLanes=":B0_8_0 B1B0_0 C0B0_0" intLanes=":B0_0_0 :B0_4_0"/>
    <junction id=":B1_16_0" type="internal" x="270.55" y="192.21" incLanes=":B1_2_0 B0B1_0" intLanes=":B1_5_0 :B1_6_0 :B1_7_0 :B1_8_0 :B1_9_0 :B1_13_0 :B1_14_0"/>
    <junction id=":B1_17_0" type="internal" x="271.14" y="195.27" incLanes=":B1_3_0 A1B1_0 B0B1_0 C1B1_0" intLanes=":B1_4_0 :B1_9_0 :B1_14_0"/>
    <junction id=":B1_18_0" type="internal" x="274.69" y="189.74" incLanes=":B1_6_0 A1B1_0" intLanes=":B1_1_0 :B1_2_0 :B1_9_0 :B1_10_0 :B1_11_0 :B1_12_0 :B1_13_0"/>
    <junction id=":B1_19_0" type="internal" x="277.94" y="190.14" incLanes=":B1_7_0 A1B1_0 B0B1_0 B2B1_0" intLanes=":B1_2_0 :B1_8_0 :B1_13_0"/>
    <junction id=":B1_20_0" type="internal" x="271.31" y="184.24" incLanes=":B1_10_0 B2B1_0" intLanes=":B1_0_0 :B1_1_0 :B1_5_0 :B1_6_0 :B1_13_0 :B1_14_0 :B1_15_0"/>
    <junction id=":B1_21_0" type="internal" x="270.70" y="181.12" incLanes=":B1_11_0 A1B1_0 B2B1_0 C1B1_0" intLanes=":B1_1_0 :B1_6_0 :B1_12_0"/>
    <junction id=":B1_22_0" type="internal" x="267.51" y="186.89" incLanes=":B1_14_0 C1B1_0" intLanes=":B1_1_0 :B1_2_0 :B1_3_0 :B1_4_0 :B1_5_0 :B1_9_0 :B1_10_0"/>
    <junction id=":B1_23_0" type="internal" x="264.24" y="186.72" incLanes=":B1_15_0 B0B1_0 B2B1_0 C1B1_0" intLanes=":B1_0_0 :B1_5_0 :B1_10_0"/>
    <junction id=":B2_9_0" type="internal" x="297.51" y="374.50" incLanes=":B2_1_0 A2B2_0" intLanes=":B2_4_0 :B2_5_0 :B2_6_0 :B2_7_0"/>
    <junction id=":B2_10_0" type="internal" x="299.85" y="374.77" incLanes=":B2_2_0 A2B2_0 B1B2_0" intLanes=":B2_3_0 :B2_7_0"/>
    <junction id=":B2_11_0" type="internal" x="294.91" y="366.11" incLanes=":B2_5_0 A2B2_0 C2B2_0" intLanes=":B2_1_0 :B2_6_0"/>
    <junction id=":B2_12_0" type="internal" x="288.28" y="371.51" incLanes=":B2_8_0 B1B2_0 C2B2_0" intLanes=":B2_0_0 :B2_4_0"/>
    <junction id=":C0_9_0" type="internal" x="417.29" y="6.66" incLanes=":C0_2_0 B0C0_0 D0C0_0" intLanes=":C0_3_0 :C0_7_0"/>
    <junction id=":C0_10_0" type="internal" x="423.61" y="0.88" incLanes=":C0_5_0 B0C0_0 C1C0_0" intLanes=":C0_1_0 :C0_6_0"/>
    <junction id=":C0_11_0" type="internal" x="413.84" y="-0.51" incLanes=":C0_7_0 D0C0_0" intLanes=":C0_1_0 :C0_2_0 :C0_3_0 :C0_4_0"/>
    <junction id=":C0_12_0" type="internal" x="411.08" y="-0.09" incLanes=":C0_8_0 C1C0_0 D0C0_0" intLanes=":C0_0_0 :C0_4_0"/>
    <junction id=":C1_16_0" type="internal" x="454.42" y="226.98" incLanes=":C1_2_0 C0C1_0" intLanes=":C1_5_0 :C1_6_0 :C1_7_0 :C1_8_0 :C1_9_0 :C1_13_0 :C1_14_0"/>
    <junction id=":C1_17_0" type="internal" x="455.58" y="230.23" incLanes=":C1_3_0 B1C1_0 C0C1_0 D1C1_0" intLanes=":C1_4_0 :C1_9_0 :C1_14_0"/>
    <junction id=":C1_18_0" type="internal" x="457.75" y="223.89" incLanes=":C1_6_0 B1C1_0" intLanes=":C1_1_0 :C1_2_0 :C1_9_0 :C1_10_0 :C1_11_0 :C1_12_0 :C1_13_0"/>
    <junction id=":C1_19_0" type="internal" x="461.34" y="223.97" incLanes=":C1_7_0 B1C1_0 C0C1_0 C2C1_0" intLanes=":C1_2_0 :C1_8_0 :C1_13_0"/>
    <junction id=":C1_20_0" type="internal" x="454.28" y="218.57" incLanes=":C1_10_0 C2C1_0" intLanes=":C1_0_0 :C1_1_0 :C1_5_0 :C1_6_0 :C1_13_0 :C1_14_0 :C1_15_0"/>
    <junction id=":C1_21_0" type="internal" x="453.58" y="215.58" incLanes=":C1_11_0 B1C1_0 C2C1_0 D1C1_0" intLanes=":C1_1_0 :C1_6_0 :C1_12_0"/>
    <junction id=":C1_22_0" type="internal" x="450.04" y="221.59" incLanes=":C1_14_0 D1C1_0" intLanes=":C1_1_0 :C1_2_0 :C1_3_0 :C1_4_0 :C1_5_0 :C1_9_0 :C1_10_0"/>
    <junction id=":C1_23_0" type="internal" x="446.89" y="220.83" incLanes=":C1_15_0 C0C1_0 C2C1_0 D1C1_0" intLanes=":C1_0_0 :C1_5_0 :C1_10_0"/>
    <junction id=":C2_9_0" type="internal" x="521.17" y="418.16" incLanes=":C2_1_0 B2C2_0" intLanes=":C2_4_0 :C2_5_0 :C2_6_0 :C2_7_0"/>
    <junction id=":C2_10_0" type="internal" x="523.60" y="418.48" incLanes=":C2_2_0 B2C2_0 C1C2_0" intLanes=":C2_3_0 :C2_7_0"/>
    <junction id=":C2_11_0" type="internal" x="517.12" y="408.87" incLanes=":C2_5_0 B2C2_0 D2C2_0" intLanes=":C2_1_0 :C2_6_0"/>
    <junction id=":C2_12_0" type="internal" x="511.01" y="414.61" incLanes=":C2_8_0 C1C2_0 D2C2_0" intLanes=":C2_0_0 :C2_4_0"/>
    <junction id=":D1_9_0" type="internal" x="668.54" y="233.25" incLanes=":D1_2_0 C1D1_0 D0D1_0" intLanes=":D1_3_0 :D1_7_0"/>
    <junction id=":D1_10_0" type="internal" x="668.88" y="224.49" incLanes=":D1_4_0 D2D1_0" intLanes=":D1_0_0 :D1_1_0 :D1_7_0 :D1_8_0"/>
    <junction id=":D1_11_0" type="internal" x="668.52" y="221.75" incLanes=":D1_5_0 C1D1_0 D2D1_0" intLanes=":D1_1_0 :D1_6_0"/>
    <junction id=":D1_12_0" type="internal" x="661.80" y="227.05" incLanes=":D1_8_0 D0D1_0 D2D1_0" intLanes=":D1_0_0 :D1_4_0"/>

    <connection from="A0A1" to="A1B1" fromLane="0" toLane="0" via=":A1_6_0" tl="A1" linkIndex="6" dir="r" state="O"/>
    <connection from="A0A1" to="A1A2" fromLane="0" toLane="0" via=":A1_7_0" tl="A1" linkIndex="7" dir="s" state="O"/>
    <connection from="A0A1" to="A1A0" fromLane="0" toLane="0" via=":A1_8_0" tl="A1" linkIndex="8" dir="t" state="o"/>
    <connection from="A0B0" to="B0C0" fromLane="0" toLane="0" via=":B0_6_0" tl="B0" linkIndex="6" dir="s" state="O"/>
    <connection from="A0B0" to="B0B1" fromLane="0" toLane="0" via=":B0_7_0" tl="B0" linkIndex="7" dir="l" state="o"/>
    <connection from="A0B0" to="B0A0" fromLane="0" toLane="0" via=":B0_8_0" tl="B0" linkIndex="8" dir="t" state="o"/>
    <connection from="A1A0" to="A0B0" fromLane="0" toLane="0" via=":A0_0_0" dir="l" state="M"/>
    <connection from="A1A2" to="A2B2" fromLane="0" toLane="0" via=":A2_1_0" dir="r" state="M"/>
    <connection from="A1B1" to="B1B0" fromLane="0" toLane="0" via=":B1_12_0" tl="B1" linkIndex="12" dir="r" state="o"/>
    <connection from="A1B1" to="B1C1" fromLane="0" toLane="0" via=":B1_13_0" tl="B1" linkIndex="13" dir="s" state="o"/>
    <connection from="A1B1" to="B1B2" fromLane="0" toLane="0" via=":B1_14_0" tl="B1" linkIndex="14" dir="l" state="o"/>
    <connection from="A1B1" to="B1A1" fromLane="0" toLane="0" via=":B1_15_0" tl="B1" linkIndex="15" dir="t" state="o"/>
    <connection from="A2A1" to="A1A0" fromLane="0" toLane="0" via=":A1_0_0" tl="A1" linkIndex="0" dir="s" state="O"/>
    <connection from="A2A1" to="A1B1" fromLane="0" toLane="0" via=":A1_1_0" tl="A1" linkIndex="1" dir="l" state="o"/>
    <connection from="A2A1" to="A1A2" fromLane="0" toLane="0" via=":A1_2_0" tl="A1" linkIndex="2" dir="t" state="o"/>
    <connection from="A2B2" to="B2B1" fromLane="0" toLane="0" via=":B2_6_0" tl="B2" linkIndex="6" dir="r" state="O"/>
    <connection from="A2B2" to="B2C2" fromLane="0" toLane="0" via=":B2_7_0" tl="B2" linkIndex="7" dir="s" state="O"/>
    <connection from="A2B2" to="B2A2" fromLane="0" toLane="0" via=":B2_8_0" tl="B2" linkIndex="8" dir="t" state="o"/>
    <connection from="B0A0" to="A0A1" fromLane="0" toLane="0" via=":A0_1_0" dir="r" state="M"/>
    <connection from="B0B1" to="B1C1" fromLane="0" toLane="0" via=":B1_8_0" tl="B1" linkIndex="8" dir="r" state="O"/>
    <connection from="B0B1" to="B1B2" fromLane="0" toLane="0" via=":B1_9_0" tl="B1" linkIndex="9" dir="s" state="O"/>
    <connection from="B0B1" to="B1A1" fromLane="0" toLane="0" via=":B1_10_0" tl="B1" linkIndex="10" dir="l" state="o"/>
    <connection from="B0B1" to="B1B0" fromLane="0" toLane="0" via=":B1_11_0" tl="B1" linkIndex="11" dir="t" state="o"/>
    <connection from="B0C0" to="C0D0" fromLane="0" toLane="0" via=":C0_6_0" tl="C0" linkIndex="6" dir="s" state="O"/>
    <connection from="B0C0" to="C0C1" fromLane="0" toLane="0" via=":C0_7_0" tl="C0" linkIndex="7" dir="l" state="o"/>
    <connection from="B0C0" to="C0B0" fromLane="0" toLane="0" via=":C0_8_0" tl="C0" linkIndex="8" dir="t" state="o"/>
    <connection from="B1A1" to="A1A2" fromLane="0" toLane="0" via=":A1_3_0" tl="A1" linkIndex="3" dir="r" state="o"/>
    <connection from="B1A1" to="A1A0" fromLane="0" toLane="0" via=":A1_4_0" tl="A1" linkIndex="4" dir="l" state="o"/>
    <connection from="B1A1" to="A1B1" fromLane="0" toLane="0" via=":A1_5_0" tl="A1" linkIndex="5" dir="t" state="o"/>
    <connection from="B1B0" to="B0A0" fromLane="0" toLane="0" via=":B0_0_0" tl="B0" linkIndex="0" dir="r" state="o"/>
    <connection from="B1B0" to="B0C0" fromLane="0" toLane="0" via=":B0_1_0" tl="B0" linkIndex="1" dir="l" state="o"/>
    <connection from="B1B0" to="B0B1" fromLane="0" toLane="0" via=":B0_2_0" tl="B0" linkIndex="2" dir="t" state="o"/>
    <connection from="B1B2" to="B2C2" fromLane="0" toLane="0" via=":B2_3_0" tl="B2" linkIndex="3" dir="r" state="o"/>
    <connection from="B1B2" to="B2A2" fromLane="0" toLane="0" via=":B2_4_0" tl="B2" linkIndex="4" dir="l" state="o"/>
    <connection from="B1B2" to="B2B1" fromLane="0" toLane="0" via=":B2_5_0" tl="B2" linkIndex="5" dir="t" state="o"/>
    <connection from="B1C1" to="C1C0" fromLane="0" toLane="0" via=":C1_12_0" tl="C1" linkIndex="12" dir="r" state="o"/>
    <connection from="B1C1" to="C1D1" fromLane="0" toLane="0" via=":C1_13_0" tl="C1" linkIndex="13" dir="s" state="o"/>
    <connection from="B1C1" to="C1C2" fromLane="0" toLane="0" via=":C1_14_0" tl="C1" linkIndex="14" dir="l" state="o"/>
    <connection from="B1C1" to="C1B1" fromLane="0" toLane="0" via=":C1_15_0" tl="C1" linkIndex="15" dir="t" state="o"/>
    <connection from="B2A2" to="A2A1" fromLane="0" toLane="0" via=":A2_0_0" dir="l" state="M"/>
    <connection from="B2B1" to="B1A1" fromLane="0" toLane="0" via=":B1_0_0" tl="B1" linkIndex="0" dir="r" state="O"/>
    <connection from="B2B1" to="B1B0" fromLane="0" toLane="0" via=":B1_1_0" tl="B1" linkIndex="1" dir="s" state="O"/>
    <connection from="B2B1" to="B1C1" fromLane="0" toLane="0" via=":B1_2_0" tl="B1" linkIndex="2" dir="l" state="o"/>
    <connection from="B2B1" to="B1B2" fromLane="0" toLane="0" via=":B1_3_0" tl="B1" linkIndex="3" dir="t" state="o"/>
    <connection from="B2C2" to="C2C1" fromLane="0" toLane="0" via=":C2_6_0" tl="C2" linkIndex="6" dir="r" state="O"/>
    <connection from="B2C2" to="C2D2" fromLane="0" toLane="0" via=":C2_7_0" tl="C2" linkIndex="7" dir="s" state="O"/>
    <connection from="B2C2" to="C2B2" fromLane="0" toLane="0" via=":C2_8_0" tl="C2" linkIndex="8" dir="t" state="o"/>
    <connection from="C0B0" to="B0B1" fromLane="0" toLane="0" via=":B0_3_0" tl="B0" linkIndex="3" dir="r" state="O"/>
    <connection from="C0B0" to="B0A0" fromLane="0" toLane="0" via=":B0_4_0" tl="B0" linkIndex="4" dir="s" state="O"/>
    <connection from="C0B0" to="B0C0" fromLane="0" toLane="0" via=":B0_5_0" tl="B0" linkIndex="5" dir="t" state="o"/>
    <connection from="C0C1" to="C1D1" fromLane="0" toLane="0" via=":C1_8_0" tl="C1" linkIndex="8" dir="r" state="O"/>
    <connection from="C0C1" to="C1C2" fromLane="0" toLane="0" via=":C1_9_0" tl="C1" linkIndex="9" dir="s" state="O"/>
    <connection from="C0C1" to="C1B1" fromLane="0" toLane="0" via=":C1_10_0" tl="C1" linkIndex="10" dir="l" state="o"/>
    <connection from="C0C1" to="C1C0" fromLane="0" toLane="0" via=":C1_11_0" tl="C1" linkIndex="11" dir="t" state="o"/>
    <connection from="C0D0" to="D0D1" fromLane="0" toLane="0" via=":D0_1_0" dir="l" state="M"/>
    <connection from="C1B1" to="B1B2" fromLane="0" toLane="0" via=":B1_4_0" tl="B1" linkIndex="4" dir="r" state="o"/>
    <connection from="C1B1" to="B1A1" fromLane="0" toLane="0" via=":B1_5_0" tl="B1" linkIndex="5" dir="s" state="o"/>
    <connection from="C1B1" to="B1B0" fromLane="0" toLane="0" via=":B1_6_0" tl="B1" linkIndex="6" dir="l" state="o"/>
    <connection from="C1B1" to="B1C1" fromLane="0" toLane="0" via=":B1_7_0" tl="B1" linkIndex="7" dir="t" state="o"/>
    <connection from="C1C0" to="C0B0" fromLane="0" toLane="0" via=":C0_0_0" tl="C0" linkIndex="0" dir="r" state="o"/>
    <connection from="C1C0" to="C0D0" fromLane="0" toLane="0" via=":C0_1_0" tl="C0" linkIndex="1" dir="l" state="o"/>
    <connection from="C1C0" to="C0C1" fromLane="0" toLane="0" via=":C0_2_0" tl="C0" linkIndex="2" dir="t" state="o"/>
    <connection from="C1C2" to="C2D2" fromLane="0" toLane="0" via=":C2_3_0" tl="C2" linkIndex="3" dir="r" state="o"/>
    <connection from="C1C2" to="C2B2" fromLane="0" toLane="0" via=":C2_4_0" tl="C2" linkIndex="4" dir="l" state="o"/>
    <connection from="C1C2" to="C2C1" fromLane="0" toLane="0" via=":C2_5_0" tl="C2" linkIndex="5" dir="t" state="o"/>
    <connection from="C1D1" to="D1D0" fromLane="0" toLane="0" via=":D1_6_0" tl="D1" linkIndex="6" dir="r" state="o"/>
    <connection from="C1D1" to="D1D2" fromLane="0" toLane="0" via=":D1_7_0" tl="D1" linkIndex="7" dir="l" state="o"/>
    <connection from="C1D1" to="D1C1" fromLane="0" toLane="0" via=":D1_8_0" tl="D1" linkIndex="8" dir="t" state="o"/>
    <connection from="C2B2" to="B2A2" fromLane="0" toLane="0" via=":B2_0_0" tl="B2" linkIndex="0" dir="s" state="O"/>
    <connection from="C2B2" to="B2B1" fromLane="0" toLane="0" via=":B2_1_0" tl="B2" linkIndex="1" dir="l" state="o"/>
    <connection from="C2B2" to="B2C2" fromLane="0" toLane="0" via=":B2_2_0" tl="B2" linkIndex="2" dir="t" state="o"/>
    <connection from="C2C1" to="C1B1" fromLane="0" toLane="0" via=":C1_0_0" tl="C1" linkIndex="0" dir="r" state="O"/>
    <connection from="C2C1" to="C1C0" fromLane="0" toLane="0" via=":C1_1_0" tl="C1" linkIndex="1" dir="s" state="O"/>
    <connection from="C2C1" to="C1D1" fromLane="0" toLane="0" via=":C1_2_0" tl="C1" linkIndex="2" dir="l" state="o"/>
    <connection from="C2C1" to="C1C2" fromLane="0" toLane="0" via=":C1_3_0" tl="C1" linkIndex="3" dir="t" state="o"/>
    <connection from="C2D2" to="D2D1" fromLane="0" toLane="0" via=":D2_1_0" dir="r" state="M"/>
    <connection from="D0C0" to="C0C1" fromLane="0" toLane="0" via=":C0_3_0" tl="C0" linkIndex="3" dir="r" state="O"/>
    <connection from="D0C0" to="C0B0" fromLane="0" toLane="0" via=":C0_4_0" tl="C0" linkIndex="4" dir="s" state="O"/>
    <connection from="D0C0" to="C0D0" fromLane="0" toLane="0" via=":C0_5_0" tl="C0" linkIndex="5" dir="t" state="o"/>
    <connection from="D0D1" to="D1D2" fromLane="0" toLane="0" via=":D1_3_0" tl="D1" linkIndex="3" dir="s" state="O"/>
    <connection from="D0D1" to="D1C1" fromLane="0" toLane="0" via=":D1_4_0" tl="D1" linkIndex="4" dir="l" state="o"/>
    <connection from="D0D1" to="D1D0" fromLane="0" toLane="0" via=":D1_5_0" tl="D1" linkIndex="5" dir="t" state="o"/>
    <connection from="D1C1" to="C1C2" fromLane="0" toLane="0" via=":C1_4_0" tl="C1" linkIndex="4" dir="r" state="o"/>
    <connection from="D1C1" to="C1B1" fromLane="0" toLane="0" via=":C1_5_0" tl="C1" linkIndex="5" dir="s" state="o"/>
    <connection from="D1C1" to="C1C0" fromLane="0" toLane="0" via=":C1_6_0" tl="C1" linkIndex="6" dir="l" state="o"/>
    <connection from="D1C1" to="C1D1" fromLane="0" toLane="0" via=":C1_7_0" tl="C1" linkIndex="7" dir="t" state="o"/>
    <connection from="D1D0" to="D0C0" fromLane="0" toLane="0" via=":D0_0_0" dir="r" state="M"/>
    <connection from="D1D2" to="D2C2" fromLane="0" toLane="0" via=":D2_0_0" dir="l" state="M"/>
    <connection from="D2C2" to="C2B2" fromLane="0" toLane="0" via=":C2_0_0" tl="C2" linkIndex="0" dir="s" state="O"/>
    <connection from="D2C2" to="C2C1" fromLane="0" toLane="0" via=":C2_1_0" tl="C2" linkIndex="1" dir="l" state="o"/>
    <connection from="D2C2" to="C2D2" fromLane="0" toLane="0" via=":C2_2_0" tl="C2" linkIndex="2" dir="t" state="o"/>
    <connection from="D2D1" to="D1C1" fromLane="0" toLane="0" via=":D1_0_0" tl="D1" linkIndex="0" dir="r" state="O"/>
    <connection from="D2D1" to="D1D0" fromLane="0" toLane="0" via=":D1_1_0" tl="D1" linkIndex="1" dir="s" state="O"/>
    <connection from="D2D1" to="D1D2" fromLane="0" toLane="0" via=":D1_2_0" tl="D1" linkIndex="2" dir="t" state="o"/>

    <connection from=":A0_0" to="A0B0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A0_1" to="A0A1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A1_0" to="A1A0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A1_1" to="A1B1" fromLane="0" toLane="0" via=":A1_9_0" dir="l" state="m"/>
    <connection from=":A1_9" to="A1B1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A1_2" to="A1A2" fromLane="0" toLane="0" via=":A1_10_0" dir="t" state="m"/>
    <connection from=":A1_10" to="A1A2" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":A1_3" to="A1A2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A1_4" to="A1A0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A1_5" to="A1B1" fromLane="0" toLane="0" via=":A1_11_0" dir="t" state="m"/>
    <connection from=":A1_11" to="A1B1" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":A1_6" to="A1B1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":A1_7" to="A1A2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":A1_8" to="A1A0" fromLane="0" toLane="0" via=":A1_12_0" dir="t" state="m"/>
    <connection from=":A1_12" to="A1A0" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":A2_0" to="A2A1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":A2_1" to="A2B2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B0_0" to="B0A0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B0_1" to="B0C0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B0_2" to="B0B1" fromLane="0" toLane="0" via=":B0_9_0" dir="t" state="m"/>
    <connection from=":B0_9" to="B0B1" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":B0_3" to="B0B1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B0_4" to="B0A0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B0_5" to="B0C0" fromLane="0" toLane="0" via=":B0_10_0" dir="t" state="m"/>
    <connection from=":B0_10" to="B0C0" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":B0_6" to="B0C0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B0_7" to="B0B1" fromLane="0" toLane="0" via=":B0_11_0" dir="l" state="m"/>
    <connection from=":B0_11" to="B0B1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B0_8" to="B0A0" fromLane="0" toLane="0" via=":B0_12_0" dir="t" state="m"/>
    <connection from=":B0_12" to="B0A0" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":B1_0" to="B1A1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B1_1" to="B1B0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B1_2" to="B1C1" fromLane="0" toLane="0" via=":B1_16_0" dir="l" state="m"/>
    <connection from=":B1_16" to="B1C1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B1_3" to="B1B2" fromLane="0" toLane="0" via=":B1_17_0" dir="t" state="m"/>
    <connection from=":B1_17" to="B1B2" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":B1_4" to="B1B2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B1_5" to="B1A1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B1_6" to="B1B0" fromLane="0" toLane="0" via=":B1_18_0" dir="l" state="m"/>
    <connection from=":B1_18" to="B1B0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B1_7" to="B1C1" fromLane="0" toLane="0" via=":B1_19_0" dir="t" state="m"/>
    <connection from=":B1_19" to="B1C1" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":B1_8" to="B1C1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B1_9" to="B1B2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B1_10" to="B1A1" fromLane="0" toLane="0" via=":B1_20_0" dir="l" state="m"/>
    <connection from=":B1_20" to="B1A1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B1_11" to="B1B0" fromLane="0" toLane="0" via=":B1_21_0" dir="t" state="m"/>
    <connection from=":B1_21" to="B1B0" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":B1_12" to="B1B0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B1_13" to="B1C1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B1_14" to="B1B2" fromLane="0" toLane="0" via=":B1_22_0" dir="l" state="m"/>
    <connection from=":B1_22" to="B1B2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B1_15" to="B1A1" fromLane="0" toLane="0" via=":B1_23_0" dir="t" state="m"/>
    <connection from=":B1_23" to="B1A1" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":B2_0" to="B2A2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B2_1" to="B2B1" fromLane="0" toLane="0" via=":B2_9_0" dir="l" state="m"/>
    <connection from=":B2_9" to="B2B1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B2_2" to="B2C2" fromLane="0" toLane="0" via=":B2_10_0" dir="t" state="m"/>
    <connection from=":B2_10" to="B2C2" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":B2_3" to="B2C2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B2_4" to="B2A2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":B2_5" to="B2B1" fromLane="0" toLane="0" via=":B2_11_0" dir="t" state="m"/>
    <connection from=":B2_11" to="B2B1" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":B2_6" to="B2B1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":B2_7" to="B2C2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":B2_8" to="B2A2" fromLane="0" toLane="0" via=":B2_12_0" dir="t" state="m"/>
    <connection from=":B2_12" to="B2A2" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":C0_0" to="C0B0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C0_1" to="C0D0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C0_2" to="C0C1" fromLane="0" toLane="0" via=":C0_9_0" dir="t" state="m"/>
    <connection from=":C0_9" to="C0C1" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":C0_3" to="C0C1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C0_4" to="C0B0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C0_5" to="C0D0" fromLane="0" toLane="0" via=":C0_10_0" dir="t" state="m"/>
    <connection from=":C0_10" to="C0D0" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":C0_6" to="C0D0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C0_7" to="C0C1" fromLane="0" toLane="0" via=":C0_11_0" dir="l" state="m"/>
    <connection from=":C0_11" to="C0C1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C0_8" to="C0B0" fromLane="0" toLane="0" via=":C0_12_0" dir="t" state="m"/>
    <connection from=":C0_12" to="C0B0" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":C1_0" to="C1B1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C1_1" to="C1C0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1_2" to="C1D1" fromLane="0" toLane="0" via=":C1_16_0" dir="l" state="m"/>
    <connection from=":C1_16" to="C1D1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1_3" to="C1C2" fromLane="0" toLane="0" via=":C1_17_0" dir="t" state="m"/>
    <connection from=":C1_17" to="C1C2" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":C1_4" to="C1C2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C1_5" to="C1B1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1_6" to="C1C0" fromLane="0" toLane="0" via=":C1_18_0" dir="l" state="m"/>
    <connection from=":C1_18" to="C1C0" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1_7" to="C1D1" fromLane="0" toLane="0" via=":C1_19_0" dir="t" state="m"/>
    <connection from=":C1_19" to="C1D1" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":C1_8" to="C1D1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C1_9" to="C1C2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1_10" to="C1B1" fromLane="0" toLane="0" via=":C1_20_0" dir="l" state="m"/>
    <connection from=":C1_20" to="C1B1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1_11" to="C1C0" fromLane="0" toLane="0" via=":C1_21_0" dir="t" state="m"/>
    <connection from=":C1_21" to="C1C0" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":C1_12" to="C1C0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C1_13" to="C1D1" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C1_14" to="C1C2" fromLane="0" toLane="0" via=":C1_22_0" dir="l" state="m"/>
    <connection from=":C1_22" to="C1C2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C1_15" to="C1B1" fromLane="0" toLane="0" via=":C1_23_0" dir="t" state="m"/>
    <connection from=":C1_23" to="C1B1" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":C2_0" to="C2B2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C2_1" to="C2C1" fromLane="0" toLane="0" via=":C2_9_0" dir="l" state="m"/>
    <connection from=":C2_9" to="C2C1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C2_2" to="C2D2" fromLane="0" toLane="0" via=":C2_10_0" dir="t" state="m"/>
    <connection from=":C2_10" to="C2D2" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":C2_3" to="C2D2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C2_4" to="C2B2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":C2_5" to="C2C1" fromLane="0" toLane="0" via=":C2_11_0" dir="t" state="m"/>
    <connection from=":C2_11" to="C2C1" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":C2_6" to="C2C1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":C2_7" to="C2D2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":C2_8" to="C2B2" fromLane="0" toLane="0" via=":C2_12_0" dir="t" state="m"/>
    <connection from=":C2_12" to="C2B2" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":D0_0" to="D0C0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D0_1" to="D0D1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D1_0" to="D1C1" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D1_1" to="D1D0" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D1_2" to="D1D2" fromLane="0" toLane="0" via=":D1_9_0" dir="t" state="m"/>
    <connection from=":D1_9" to="D1D2" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":D1_3" to="D1D2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":D1_4" to="D1C1" fromLane="0" toLane="0" via=":D1_10_0" dir="l" state="m"/>
    <connection from=":D1_10" to="D1C1" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D1_5" to="D1D0" fromLane="0" toLane="0" via=":D1_11_0" dir="t" state="m"/>
    <connection from=":D1_11" to="D1D0" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":D1_6" to="D1D0" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":D1_7" to="D1D2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D1_8" to="D1C1" fromLane="0" toLane="0" via=":D1_12_0" dir="t" state="m"/>
    <connection from=":D1_12" to="D1C1" fromLane="0" toLane="0" dir="t" state="M"/>
    <connection from=":D2_0" to="D2C2" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":D2_1" to="D2D1" fromLane="0" toLane="0" dir="r" state="M"/>

</net>
