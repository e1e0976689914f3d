//! The helpers in `www/js/platform.js`, for browser features that are all promises and callbacks.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./platform.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = startWorker)]
    pub fn start_worker() -> Result<web_sys::Worker, JsValue>;

    #[wasm_bindgen(js_name = coreCount)]
    pub fn core_count() -> usize;

    /// The mebibytes that the page and its workers may take together on this device.
    #[wasm_bindgen(js_name = memoryBudgetMib)]
    pub fn memory_budget_mib() -> usize;

    #[wasm_bindgen(js_name = licencesUrl)]
    pub fn licences_url() -> String;

    pub fn download(name: &str, media_type: &str, content: &[u8]);

    #[wasm_bindgen(catch, js_name = copyText)]
    pub async fn copy_text(text: &str) -> Result<(), JsValue>;

    /// Resolves to a `Uint8Array`.
    #[wasm_bindgen(catch, js_name = svgToPng)]
    pub async fn svg_to_png(svg: &str) -> Result<JsValue, JsValue>;

    /// Resolves to a `Uint8Array`.
    #[wasm_bindgen(catch, js_name = readFile)]
    pub async fn read_file(file: &web_sys::File) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(js_name = askToPersist)]
    pub async fn ask_to_persist();

    /// Resolves to a boolean.
    #[wasm_bindgen(js_name = isPersistent)]
    pub async fn is_persistent() -> JsValue;

    /// Resolves to a boolean.
    #[wasm_bindgen(js_name = isOutdated)]
    pub async fn is_outdated() -> JsValue;

    #[wasm_bindgen(js_name = toggleTheme)]
    pub fn toggle_theme();

    #[wasm_bindgen(js_name = toggleFullScreen)]
    pub fn toggle_full_screen();

    #[wasm_bindgen(js_name = setFullScreen)]
    pub fn set_full_screen(is_full: bool);

    /// Fills the element with MathML, or with the TeX itself and why it cannot be set.
    #[wasm_bindgen(js_name = renderMath)]
    pub fn render_math(host: &web_sys::Element, tex: &str, is_display: bool);

    /// Sets every piece of TeX in a page of notes.
    #[wasm_bindgen(js_name = renderAllMath)]
    pub fn render_all_math(notes: &web_sys::Element);

    /// Resolves when the element is about to be scrolled into view.
    #[wasm_bindgen(js_name = whenNear)]
    pub async fn when_near(element: &web_sys::Element);

    /// Fills the element with the section of the article that has this id.
    #[wasm_bindgen(catch, js_name = showSection)]
    pub async fn show_section(host: &web_sys::Element, id: &str) -> Result<(), JsValue>;

    /// Resolves to the article's course file, as a `File`.
    #[wasm_bindgen(catch, js_name = fetchArticle)]
    pub async fn fetch_article() -> Result<JsValue, JsValue>;

    #[wasm_bindgen(js_name = focusEditor)]
    pub fn focus_editor();

    #[wasm_bindgen(js_name = formatTime)]
    pub fn format_time(milliseconds: f64) -> String;

    /// `None` deletes.
    #[wasm_bindgen(catch, js_name = storeLongText)]
    pub async fn store_long_text(key: &str, text: Option<String>) -> Result<(), JsValue>;

    /// Resolves to a string, or to `undefined`.
    #[wasm_bindgen(catch, js_name = loadLongText)]
    pub async fn load_long_text(key: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(js_name = showFailure)]
    pub fn show_failure(reason: &str);

    /// Loads CodeMirror once the first figure is on screen, and resolves to a [`TextEditor`].
    #[wasm_bindgen(catch, js_name = createEditor)]
    pub async fn create_editor(
        host: &web_sys::Element,
        on_change: &JsValue,
        on_point: &JsValue,
        on_cursor: &JsValue,
    ) -> Result<JsValue, JsValue>;

    /// See `www/editor/editor.js`. Its offsets count UTF-16 units.
    #[derive(Clone, PartialEq)]
    pub type TextEditor;

    #[wasm_bindgen(method, js_name = setText)]
    pub fn set_text(this: &TextEditor, text: &str, is_other_document: bool);

    #[wasm_bindgen(method, js_name = setNotation)]
    pub fn set_notation(this: &TextEditor, notation: &str);

    #[wasm_bindgen(method, js_name = setHues)]
    pub fn set_hues(this: &TextEditor, hues: JsValue);

    #[wasm_bindgen(method, js_name = setRemarks)]
    pub fn set_remarks(this: &TextEditor, remarks: JsValue);

    #[wasm_bindgen(method)]
    pub fn light(this: &TextEditor, offset: Option<u32>);

    #[wasm_bindgen(method)]
    pub fn reveal(this: &TextEditor, place: JsValue);

    #[wasm_bindgen(method, js_name = selectAll)]
    pub fn select_all(this: &TextEditor);

    #[wasm_bindgen(method)]
    pub fn search(this: &TextEditor);

    #[wasm_bindgen(method)]
    pub fn destroy(this: &TextEditor);
}
