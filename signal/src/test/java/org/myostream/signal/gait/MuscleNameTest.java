package org.myostream.signal.gait;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.myostream.signal.profile.Profiles;

class MuscleNameTest {
    @ParameterizedTest
    @CsvSource({
        "vastus_medialis, unstated, vastusmedialis",
        "VM, unstated, vastusmedialis",
        "R_VM, right, vastusmedialis",
        "LVMO, left, vastusmedialis",
        "Vastus Med. (right), right, vastusmedialis",
        "semitendinosus_left, left, semitendinosus",
        "L GLUTEUS MAXIMUS: EMG 3, left, gluteusmaximus",
        "Voltage.RF, unstated, rectusfemoris",
        "RRF, right, rectusfemoris",
        "GM, unstated, gm",
        "Left ch 2, left, ch2"
    })
    void aChannelsNameGivesItsLegAndMuscle(String channel, String leg, String muscle) {
        assertThat(MuscleName.of(channel)).isEqualTo(new MuscleName(leg, muscle));
    }

    @Test
    void aProfileThatNamesAMuscleTwiceIsRefused() {
        assertThatThrownBy(() -> Profiles.withStudy("profiles: {gait: {gait: {muscles: [L_VM, R_VM, ST]}}}"))
                .hasMessageContaining("gait.muscles");
    }
}
