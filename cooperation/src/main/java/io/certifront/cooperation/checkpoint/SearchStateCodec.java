package io.certifront.cooperation.checkpoint;

import io.certifront.interval.contract.Region;
import io.certifront.interval.node.ColumnSplit;
import io.certifront.interval.search.SearchState;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;

/** The binary form of a search's state. A change here is a new format of checkpoints. */
public final class SearchStateCodec {
  private SearchStateCodec() {}

  public static void write(Encoder out, SearchState state) throws IOException {
    out.list(state.open(), SearchStateCodec::writeBox);
    out.vectors(state.cutoffs());
    out.vectors(state.stuck());
    out.list(state.paved(), SearchStateCodec::writeRegion);
  }

  public static SearchState read(Decoder in) throws IOException {
    return new SearchState(
        in.list(SearchStateCodec::readBox),
        in.vectors(),
        in.vectors(),
        in.list(SearchStateCodec::readRegion));
  }

  private static void writeBox(Encoder out, SearchState.Box box) throws IOException {
    writeRegion(out, box.region);
    out.number(box.depth);
    out.numbers(box.unit);
    ColumnSplit columns = box.splits.columns();
    out.flags(box.splits.root(), box.splits.extended(), columns != null);
    out.integer(box.splits.last());
    out.integer(box.splits.stalls());
    out.number(box.splits.milestone());
    out.flag(box.splits.unsplittable());
    if (columns != null) {
      out.whole(box.splits.formulation());
      out.list(
          Stream.iterate(columns, Objects::nonNull, ColumnSplit::earlier).toList(),
          SearchStateCodec::writeColumnSplit);
    }
    out.list(box.preimage, SearchStateCodec::writeBox);
    out.list(box.blocks, SearchStateCodec::writeBlock);
  }

  private static SearchState.Box readBox(Decoder in) throws IOException {
    return new SearchState.Box(
        readRegion(in),
        in.number(),
        in.numbers(),
        readSplits(in),
        in.list(SearchStateCodec::readBox),
        in.list(SearchStateCodec::readBlock));
  }

  /** Format 1 has no extended formulation, and leaves its two bits at 0. */
  private static SearchState.Splits readSplits(Decoder in) throws IOException {
    int flags = in.flags();
    int last = in.integer();
    int stalls = in.integer();
    double milestone = in.number();
    boolean unsplittable = in.flag();
    long formulation = 0;
    ColumnSplit columns = null;
    if ((flags & 4) != 0) {
      formulation = in.whole();
      for (ColumnSplit split : in.list(SearchStateCodec::readColumnSplit)) {
        columns = new ColumnSplit(split.column(), split.lower(), split.upper(), columns);
      }
    }
    return new SearchState.Splits(
        (flags & 1) != 0,
        (flags & 2) != 0,
        last,
        stalls,
        milestone,
        unsplittable,
        formulation,
        columns);
  }

  private static void writeColumnSplit(Encoder out, ColumnSplit split) throws IOException {
    out.integer(split.column());
    out.number(split.lower());
    out.number(split.upper());
  }

  private static ColumnSplit readColumnSplit(Decoder in) throws IOException {
    return new ColumnSplit(in.integer(), in.number(), in.number(), null);
  }

  private static void writeBlock(Encoder out, SearchState.BlockSearch block) throws IOException {
    out.whole(block.fingerprint());
    out.optional(block.search(), SearchStateCodec::write);
    out.vectors(block.best());
    out.integer(block.turn());
  }

  private static SearchState.BlockSearch readBlock(Decoder in) throws IOException {
    return new SearchState.BlockSearch(
        in.whole(), in.optional(SearchStateCodec::read), in.vectors(), in.integer());
  }

  private static void writeRegion(Encoder out, Region region) throws IOException {
    out.numbers(region.box);
    out.numbers(region.lo);
    out.numbers(region.hi);
  }

  private static Region readRegion(Decoder in) throws IOException {
    return new Region(in.numbers(), in.numbers(), in.numbers());
  }
}
