package org.myostream.study.records;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.BadInputException;
import org.myostream.study.records.Sheet.Line;

/** The columns of a CSV of subjects. */
final class SubjectSheet {
    private static final int SKINFOLDS = 6;
    private static final String SUM = "(skinfolds?_(sum|total)|sum_(of_)?(6_|six_)?skinfolds)(_mm)?";
    private static final String SKINFOLD = "(?!" + SUM + "$)(.*skinfold.*|(triceps|biceps|subscapular|suprailiac"
            + "|supraspinale|abdominal|abdomen|chest|(front_)?thigh|(medial_)?calf)(_mm)?)";

    /** Rounding six values to whole millimetres moves their sum by up to this. */
    private static final double SUM_TOLERANCE_MM = 3;

    private final int cohorts;
    private final int sexes;
    private final int ages;
    private final int heights;
    private final int masses;
    private final int sums;
    private final List<Integer> skinfolds;

    private SubjectSheet(Sheet sheet) {
        cohorts = sheet.optional("cohort|group");
        sexes = sheet.optional("sex|gender");
        ages = sheet.optional("age(_years)?");
        heights = sheet.optional("height(_cm)?");
        masses = sheet.optional("(body_)?(mass|weight)(_kg)?");
        sums = sheet.optional(SUM);
        skinfolds = sheet.columns(SKINFOLD);
        if (!skinfolds.isEmpty() && skinfolds.size() != SKINFOLDS) {
            throw sheet.fault("has " + skinfolds.size() + " skinfold columns, and body fat needs six. Name them"
                    + " skinfold_1 to skinfold_6, or give only skinfold_sum_mm.");
        }
    }

    static List<Subject> rows(Sheet sheet) {
        return sheet.rows(new SubjectSheet(sheet)::subject, Subject::key, "Keep one line for each subject.");
    }

    private Subject subject(Line line) {
        List<Double> folds = skinfolds(line);
        Double sum = line.number(sums, SKINFOLDS, 500, "in mm");
        if (folds != null) {
            if (sum != null && Math.abs(sum - Subject.sum(folds)) > SUM_TOLERANCE_MM) {
                throw new BadInputException("The skinfolds add up to " + Subject.sum(folds) + ", not " + sum
                        + ". Correct them, or leave the sum empty.");
            }
            sum = Subject.sum(folds);
        }
        return new Subject(
                line.who().study(),
                line.who().site(),
                line.who().subject(),
                line.text(cohorts),
                sex(line.measurement(sexes)),
                line.number(ages, 0, 125, "in years"),
                line.number(heights, 30, 275, "in cm"),
                line.number(masses, 2, 500, "in kg"),
                folds,
                sum);
    }

    private @Nullable List<Double> skinfolds(Line line) {
        List<Double> folds = new ArrayList<>();
        for (int column : skinfolds) {
            Double fold = line.number(column, 1, 100, "in mm");
            if (fold != null) {
                folds.add(fold);
            }
        }
        if (!folds.isEmpty() && folds.size() < SKINFOLDS) {
            throw new BadInputException("It has " + folds.size() + " of the six skinfolds. Give all six or none.");
        }
        return folds.isEmpty() ? null : folds;
    }

    private static @Nullable String sex(@Nullable String text) {
        if (text == null) {
            return null;
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "m", "male", "man" -> "male";
            case "f", "female", "woman", "w" -> "female";
            case "x", "other" -> "other";
            default -> throw new BadInputException("The sex is '" + text + "'. Write male, female or other.");
        };
    }
}
