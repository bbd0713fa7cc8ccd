import { strFromU8 } from "fflate";

/** The largest slice that Office hands over. */
const SLICE_BYTES = 4 * 1024 * 1024;

/** Office lets an add-in hold two files at most, and a read cannot be called off, so each waits for the one before. */
export function fileReader(): () => Promise<Uint8Array> {
  let queue: Promise<unknown> = Promise.resolve();
  return () => {
    const file = queue.then(readFile);
    queue = file.catch(() => undefined);
    return file;
  };
}

/** The open workbook, with its unsaved changes, as an .xlsx file. */
async function readFile(): Promise<Uint8Array> {
  const file = await promised<Office.File>((done) =>
    Office.context.document.getFileAsync(Office.FileType.Compressed, { sliceSize: SLICE_BYTES }, done),
  );
  try {
    const bytes = new Uint8Array(file.size);
    for (let index = 0, filled = 0; index < file.sliceCount; index++) {
      const slice = await promised<Office.Slice>((done) => file.getSliceAsync(index, done));
      const data = slice.data as number[];
      bytes.set(data, filled);
      filled += data.length;
    }
    return bytes;
  } finally {
    await new Promise((closed) => file.closeAsync(closed));
  }
}

export async function openAsWorkbook(file: Uint8Array): Promise<void> {
  await Excel.createWorkbook(btoa(strFromU8(file, true)));
}

function promised<T>(start: (done: (result: Office.AsyncResult<T>) => void) => void): Promise<T> {
  return new Promise((resolve, reject) =>
    start(({ status, value, error }) =>
      status === Office.AsyncResultStatus.Succeeded
        ? resolve(value)
        : reject(new Error(`Excel did not hand over the workbook's file: ${error.message}`)),
    ),
  );
}
