/**
 * What every method stands on: ImgLib2 images as flat arrays, parallel loops, progress and
 * refusals, and reading and writing small files. Scripts need only {@link
 * org.quatsig.core.Refusal}, {@link org.quatsig.core.Screening} and, to watch a job, {@link
 * org.quatsig.core.Job} and {@link org.quatsig.core.Monitor}.
 */
package org.quatsig.core;
