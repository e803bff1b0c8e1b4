/** Which files a batch reads and writes, so that none is lost. It may change. */
package org.quatsig.fiji.batch.internal.naming;
