/**
 * Model files: PEPA and GPEPA in, PEPA out. Start at {@link dev.fepa.io.ModelFile}.
 *
 * <p>Reading has five stages, none of them recursive. Bytes are decoded; the text is parsed into
 * one table of nodes; definitions are checked and parameters evaluated; the system equation becomes
 * a graph of shared parts, whose size is known before it is expanded; and the expansion, with its
 * passive rates replaced, becomes a {@link dev.fepa.Model}.
 */
@NullMarked
package dev.fepa.io;

import org.jspecify.annotations.NullMarked;
