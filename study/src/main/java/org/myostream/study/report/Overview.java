package org.myostream.study.report;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.myostream.schemas.ChannelKey;

/** The title, the facts under it, and the tables of sites, subjects and sessions. */
final class Overview {
    private static final int MOST_NAMES = 4;
    private static final int MOST_INDEXED = 500;

    private final Contents contents;
    private final Words words;
    private final List<Channel> channels;

    Overview(Contents contents, Words words) {
        this.contents = contents;
        this.words = words;
        channels = contents.channels();
    }

    String title() {
        if (channels.isEmpty()) {
            return words.say("title.empty");
        }
        ChannelKey first = channels.get(0).key();
        return switch (contents.level()) {
            case STUDY -> words.say("title.study", names(ChannelKey::study));
            case SUBJECT -> words.say("title.subject", first.subject());
            case SESSION ->
                words.say(
                        "title.session",
                        Stream.of(first.subject(), first.session()).distinct().collect(Collectors.joining(" · ")));
        };
    }

    void write(Page page, String run) {
        Section summary = page.section("summary");
        if (channels.isEmpty()) {
            summary.paragraph(words.say("empty"));
        } else {
            writeFacts(page);
        }
        page.fact("run", run);
        page.fact("written", words.moment(Instant.now()));
        long open = Contents.count(
                channels.stream().filter(channel -> !channel.closed()).toList(), Channel::session);
        if (open > 0) {
            summary.finding(Section.Tone.DOUBT, words.say("open", open));
        }
        Map<String, List<Channel>> sites =
                Contents.group(channels, channel -> channel.key().site());
        if (sites.size() > 1) {
            compare(summary.table("sites", columns("site", "#subjects")), new TreeMap<>(sites), Channel::subject);
        }
    }

    /** Lists whom or what the report covers, with the names that narrow it. */
    void writeIndex(Page page) {
        if (channels.isEmpty() || contents.level() != Contents.Level.STUDY) {
            return;
        }
        Section section = page.section("subjects");
        section.explain("subjects.explain");
        Map<String, List<Channel>> subjects = Contents.group(channels, channel -> contents.name(channel.subject()));
        subjects.keySet()
                .retainAll(Set.copyOf(section.first(MOST_INDEXED, List.copyOf(subjects.keySet()), "cut.rows")));
        compare(
                section.table("subjects", columns("subject", "#muscles")),
                subjects,
                channel -> channel.key().muscle());
    }

    private void writeFacts(Page page) {
        if (contents.level() != Contents.Level.STUDY) {
            page.fact("study", names(ChannelKey::study));
        }
        page.fact("site", names(ChannelKey::site));
        if (contents.level() == Contents.Level.STUDY) {
            page.fact("subjects", String.valueOf(Contents.count(channels, Channel::subject)));
        }
        List<Instant> starts = channels.stream().map(Channel::start).sorted().toList();
        if (contents.level() == Contents.Level.SESSION) {
            page.fact("recorded", words.moment(starts.get(0)));
            double lengthS = channels.stream()
                    .mapToDouble(channel -> channel.number("length_s"))
                    .max()
                    .orElseThrow();
            page.fact("length", words.number(lengthS, 0) + " s");
        } else {
            page.fact("sessions", String.valueOf(Contents.count(channels, Channel::session)));
            page.fact(
                    "recorded",
                    Stream.of(starts.get(0), starts.get(starts.size() - 1))
                            .map(words::day)
                            .distinct()
                            .collect(Collectors.joining(" – ")));
        }
    }

    private static String[] columns(String name, String counted) {
        return new String[] {name, counted, "#sessions", "#with_fatigue", "#median_fatigue_s", "#with_doubt"};
    }

    private void compare(Grid table, Map<String, List<Channel>> groups, Function<Channel, ?> counted) {
        groups.forEach((name, group) -> {
            List<Channel> fatigued = group.stream().filter(Channel::fatigued).toList();
            table.row(
                    name,
                    String.valueOf(Contents.count(group, counted)),
                    String.valueOf(Contents.count(group, Channel::session)),
                    String.valueOf(Contents.count(fatigued, Channel::session)),
                    words.number(FatiguePart.median(fatigued, "fatigue_s"), 0),
                    String.valueOf(Contents.count(
                            group.stream().filter(Channel::doubtful).toList(), Channel::session)));
        });
    }

    private String names(Function<ChannelKey, String> name) {
        List<String> names = channels.stream()
                .map(Channel::key)
                .map(name)
                .distinct()
                .sorted()
                .toList();
        return names.size() <= MOST_NAMES
                ? words.list(names)
                : words.say("and_more", String.join(", ", names.subList(0, MOST_NAMES)), names.size() - MOST_NAMES);
    }
}
