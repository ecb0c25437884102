declare const wasm_bindgen: unknown;
