package org.quatsig.fiji.batch.internal.naming;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;

/**
 * The hidden folder beside a job's results, .quatsig-RESULT-SHARE-JOB. It holds the finished
 * chunks, which a later run of the same job takes up, and this run's drafts of the results.
 */
public final class WorkFolder implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String DRAFTS = "drafts-";

  private final File folder;
  private final File drafts;

  /**
   * Makes the folder, and clears away what other jobs left for the same result.
   *
   * @param job all that shapes the results
   * @param large whether the job is worth a look through what may be thousands of other results
   */
  public WorkFolder(File result, Share share, String job, boolean large) {
    File parent = result.getAbsoluteFile().getParentFile();
    String ofResult = ".quatsig-" + digest(result.getName()) + "-";
    String ofShare = ofResult + share.label() + "-";
    this.folder = new File(parent, ofShare + digest(job));
    this.drafts = new File(folder, DRAFTS + UUID.randomUUID());
    Folders.make(drafts);
    List<File> others =
        (large || share.isPart())
            ? Folders.startingWith(parent, ofResult)
            : Collections.emptyList();
    for (File other : others) {
      if (!other.getName().startsWith(ofShare) && share.isPart()) {
        delete();
        throw new Refusal(
            "Another part is being saved as %s. Give each part its own output, or a folder. If that"
                + " run is over, delete %s.",
            result, other);
      }
      if (!other.equals(folder)) {
        Folders.delete(other);
      }
    }
    Folders.startingWith(folder, DRAFTS).stream()
        .filter(stale -> !stale.equals(drafts))
        .forEach(Folders::delete);
  }

  /** A short name that stands for a text. */
  public static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
        .toString()
        .replace("-", "")
        .substring(0, 16);
  }

  /** A file that outlives the run if that is stopped. */
  public File kept(String name) {
    return new File(folder, name);
  }

  /** Where a result is written before it gets its name. */
  public File draft(File result) {
    return new File(drafts, result.getName());
  }

  /** A message about drafts, as one about the results. */
  public String inPlainNames(String message) {
    return message.replace(drafts.getPath(), String.valueOf(folder.getParent()));
  }

  /** Gives the drafts their names. The first goes last, so it is there only if all others are. */
  public void publish(List<File> results) {
    results.forEach(AtomicFile::requireWritable);
    for (int i = results.size() - 1; i >= 0; i--) {
      File draft = draft(results.get(i));
      AtomicFile.write(
          results.get(i),
          path -> Files.move(draft.toPath(), path, StandardCopyOption.REPLACE_EXISTING));
    }
    results.forEach(result -> Job.note("Saved %s", result));
  }

  /** Makes an empty file, which tasks then fill. A task that comes too late finds none. */
  public static void create(File file) {
    try {
      Files.write(file.toPath(), new byte[0]);
    } catch (IOException e) {
      throw AtomicFile.cannotWrite(file, e);
    }
  }

  /** Removes the drafts, and the folder too unless it holds finished chunks. */
  public void deleteDrafts() {
    Folders.delete(drafts);
    folder.delete();
  }

  /** Removes it all. */
  public void delete() {
    Folders.delete(folder);
  }
}
