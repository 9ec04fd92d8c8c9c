package org.myostream.study.dashboard.web;

import org.myostream.study.dashboard.history.Store;
import org.myostream.study.dashboard.live.AlertLog;
import org.myostream.study.dashboard.live.Board;
import org.myostream.study.dashboard.live.Feeds;
import org.myostream.study.records.Records;

/** Where the routes get their answers. */
public record Sources(Board board, AlertLog alerts, Feeds feeds, Store store, Records records) {}
