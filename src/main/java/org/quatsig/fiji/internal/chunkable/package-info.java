/** What a command tells a batch, so that a survey can be cut into chunks. It may change. */
package org.quatsig.fiji.internal.chunkable;
